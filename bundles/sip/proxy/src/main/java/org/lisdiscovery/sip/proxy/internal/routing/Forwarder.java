package org.lisdiscovery.sip.proxy.internal.routing;

import java.net.InetAddress;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.lisdiscovery.sip.proxy.internal.message.Message;

/** Sends a request where its plan says, with state or without. */
final class Forwarder {
    private static final int MAX_RESOLVING = 256;

    private final MessageSender outlet;
    private final Transactions transactions;
    private final NextHopNames names;

    /** The diverted requests that are being routed anew, with the contexts that still hold their transactions. */
    private final IdentityHashMap<ReceivedRequest, ResponseContext> fallingBack = new IdentityHashMap<>();

    private int resolving;

    Forwarder(MessageSender outlet, Transactions transactions, NextHopNames names) {
        this.outlet = outlet;
        this.transactions = transactions;
        this.names = names;
    }

    /** Gives {@code next} the addresses of a server that a request names: none if it has none that we can reach. */
    void resolve(SipServer server, Consumer<List<Destination>> next) {
        Optional<InetAddress> literal = server.address();
        if (literal.isPresent() || resolving >= MAX_RESOLVING) {
            next.accept(literal.stream().map(server::at).toList());
            return;
        }
        resolving++;
        names.find(server).thenAccept(found -> {
            resolving--;
            next.accept(found.destinations());
        });
    }

    /**
     * State is kept for an emergency call; for a REGISTER, whose success is of interest; and where either side is
     * a connection, as that side will not retransmit (RFC 3261 §16.1).
     */
    void forward(ForwardingPlan plan) {
        ReceivedRequest arrival = plan.arrival();
        ResponseContext waiting = fallingBack.isEmpty() ? null : fallingBack.remove(arrival);
        if (waiting != null) {
            waiting.fallBack(plan);
            return;
        }
        Message request = arrival.request();
        boolean follows = request.is("ACK") || request.is("CANCEL");
        List<Destination> destinations = plan.destinations().get();
        boolean connected = arrival.source().isStream()
                || (!destinations.isEmpty() && destinations.get(0).flow().isStream());
        if (!follows && (plan.emergency() || connected || request.is("REGISTER")) && transactions.start(plan, null)) {
            return;
        }
        if (destinations.isEmpty()) {
            outlet.respond(arrival, 503);
        } else {
            forwardStatelessly(plan, destinations, follows);
        }
    }

    /**
     * Tries a plan with state, and returns false if a limit prevents that. If it fails, {@code ordinary} is run, and must
     * end in {@link #forward} or {@link #refuse} for {@code original}.
     */
    boolean divert(ForwardingPlan plan, ReceivedRequest original, Runnable ordinary) {
        return transactions.start(plan, context -> {
            fallingBack.put(original, context);
            ordinary.run();
        });
    }

    /** Answers a request that has nowhere to go. One that was diverted gets the failure of that attempt. */
    void refuse(ReceivedRequest arrival, int status) {
        ResponseContext waiting = fallingBack.remove(arrival);
        if (waiting == null) {
            outlet.respond(arrival, status);
        } else {
            waiting.fallBack(ForwardingPlan.inbound(arrival, List.of(), null, null));
        }
    }

    private void forwardStatelessly(ForwardingPlan plan, List<Destination> destinations, boolean follows) {
        ReceivedRequest arrival = plan.arrival();
        Message request = arrival.request();
        String branch = TransactionKeys.branch(arrival.key(), 0);
        outlet.forward(plan, request, destinations.get(0), branch, cause -> {
            // With another to turn to, the sender's retransmission will get through.
            if (destinations.size() == 1 || arrival.source().isStream()) {
                outlet.respond(arrival, 503);
            }
        });
        // The order may have changed since the INVITE that this belongs to, and we have not noted where that went.
        for (Destination other : follows ? destinations.subList(1, destinations.size()) : List.<Destination>of()) {
            if (other.hop() != null && other.hop().mayBeRinging()) {
                outlet.forward(plan, request, other, branch, cause -> {});
            }
        }
    }
}
