package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

/**
 * A request that the proxy sees through to its final response (RFC 3261 §16.7). It tries one destination after another.
 * An attempt that is overdue stays in play, as its destination may only be slow; the first to ring has the call.
 */
final class ResponseContext {
    /** How long a server keeps a transaction that it has refused (RFC 3261 §17.2.1, timer I). */
    static final int T4_MILLIS = 5_000;

    /** How long an emergency call waits for a next hop's name to be resolved, just after a start. */
    private static final int RESOLVING_MILLIS = 6_000;

    private static final int POLL_MILLIS = 100;

    /** A silent destination is given this many times {@code failover.millis} before another's refusal ends the call. */
    private static final int EMERGENCY_GRACE = 4;

    private final Transactions table;
    private final EventLoop loop;
    private final MessageSender outlet;
    private final ServerTransaction server;
    private final List<ClientTransaction> clients = new ArrayList<>(1);
    private final TargetSet targets = new TargetSet();
    private final BestResponse best = new BestResponse();
    private final Failover failover;

    /** The one pending timer: for a next hop's address, for a silent destination, or for a repeated refusal. */
    private EventLoop.Timer timer;

    private ForwardingPlan plan;

    /** Finds the ordinary route of a diverted request. It is used once. */
    private @Nullable Consumer<ResponseContext> reroute;

    private boolean rerouting;
    private boolean cancelled;
    private boolean refusedByDatagram;

    ResponseContext(
            ForwardingPlan plan,
            @Nullable Consumer<ResponseContext> reroute,
            Transactions table,
            EventLoop loop,
            MessageSender outlet) {
        this.reroute = reroute;
        this.plan = plan;
        this.table = table;
        this.loop = loop;
        this.outlet = outlet;
        this.server = new ServerTransaction(plan.arrival(), loop, outlet, this::settle);
        this.failover = new Failover(plan, clients, targets, best, table, loop, this::advance);
        this.timer = loop.idle();
        if (isInvite()) {
            server.respond(plan.arrival().response(100));
        }
    }

    ForwardingPlan plan() {
        return plan;
    }

    ServerTransaction server() {
        return server;
    }

    RoutingSettings settings() {
        return table.settings();
    }

    boolean hasOtherDestination() {
        return targets.hasWaiting();
    }

    /** Sends the request on, unless it has been cancelled meanwhile. */
    void start(Offer offer) {
        if (cancelled) {
            return;
        }
        List<Destination> destinations = plan.destinations().get();
        if (destinations.isEmpty()
                && plan.emergency()
                && loop.now() - plan.arrival().millis() < RESOLVING_MILLIS) {
            later(POLL_MILLIS, () -> start(offer));
            return;
        }
        targets.fill(destinations, offer, table.takeHistory(plan.arrival()), loop);
        advance();
    }

    /** Takes the ordinary route of a diverted request that has failed. What that route says outranks the failure. */
    void fallBack(ForwardingPlan ordinary) {
        rerouting = false;
        if (!cancelled && !server.isAnswered()) {
            List<Destination> destinations = ordinary.destinations().get();
            if (!destinations.isEmpty()) {
                plan = ordinary;
                best.demote();
                targets.fill(destinations, Offer.plain(ordinary.arrival().request()), null, loop);
            }
        }
        advance();
    }

    /** RFC 3261 §16.10. */
    void cancel(Message request) {
        if (server.isAnswered() || cancelled) {
            return;
        }
        cancelled = true;
        targets.stopUnless(ladder -> false);
        clients.forEach(client -> client.abandon(request));
        best.decide(plan.arrival().response(487));
        advance();
    }

    /** Takes a response from which our Via has been removed. */
    void received(Message response, String branch, Flow source) {
        ClientTransaction client = withBranch(branch);
        if (client == null) {
            return;
        }
        boolean inPlay = client.isInPlay();
        boolean first = client.state() == ClientTransaction.State.CALLING;
        if (!client.received(response, source)) {
            return;
        }
        int status = response.status();
        if (status < 200) {
            table.settleCallback(this, status);
        }
        refusedByDatagram |= isInvite() && status >= 300 && !source.isStream();
        if (status / 100 == 2) {
            table.accepted(this, response);
            finish(response);
        } else if (status >= 300) {
            if (inPlay) {
                failover.refused(client, response);
            } else if (cancelled && status == 487) {
                best.decide(response);
            }
            advance();
        } else if (inPlay && (first || status > 100)) {
            timer.cancel();
            failover.proceeding(client);
            if (status > 100) {
                server.respond(response);
            }
        }
    }

    /** Takes the news that an attempt is in trouble, or has ended without a final response. */
    void troubled(ClientTransaction client, AttemptFault trouble) {
        if (client.isInPlay()) {
            failover.troubled(client, trouble);
        }
        advance();
    }

    /** Starts the next attempt if none is being waited for, and answers the caller once nothing better can come. */
    void advance() {
        if (server.isAnswered()) {
            settle();
            return;
        }
        timer.cancel();
        if (any(client -> client.isInPlay() && client.isAwaited())) {
            return;
        }
        RetryLadder next = failover.next();
        Message failure = best.get();
        if (next != null) {
            String branch = TransactionKeys.branch(plan.arrival().key(), clients.size());
            clients.add(new ClientTransaction(this, loop, outlet, next, branch));
        } else if (any(client ->
                        client.state() == ClientTransaction.State.PROCEEDING && (cancelled || client.isInPlay()))
                || ((failover.isPausing() || rerouting) && !cancelled)) {
            return;
        } else if (!startRerouting(failure)) {
            conclude(failure);
        }
    }

    /** Returns whether the ordinary route is being asked for. A 6xx ends the search (RFC 3261 §16.7). */
    private boolean startRerouting(@Nullable Message failure) {
        Consumer<ResponseContext> ordinary = reroute;
        if (ordinary == null || cancelled || (failure != null && failure.status() >= 600)) {
            return false;
        }
        reroute = null;
        rerouting = true;
        ordinary.accept(this);
        return true;
    }

    private void conclude(@Nullable Message failure) {
        if (!any(ClientTransaction::isInPlay)) {
            finish(failure == null ? plan.arrival().response(503) : failure);
        } else if (failure != null) {
            later(settings().failoverMillis() * (plan.emergency() ? EMERGENCY_GRACE : 1), () -> finish(failure));
        }
    }

    private void finish(Message response) {
        timer.cancel();
        if (!server.isAnswered()) {
            failover.concluding(response);
        }
        table.settleCallback(this, response.status());
        server.respond(response);
        clients.forEach(client -> client.abandon(null));
        table.answered(this);
        settle();
    }

    /** A refusal is repeated if our ACK is lost, and then needs another. */
    private void settle() {
        if (server.isOver() && !any(client -> client.state() != ClientTransaction.State.DONE)) {
            if (refusedByDatagram) {
                later(T4_MILLIS, () -> table.remove(this));
            } else {
                table.remove(this);
            }
        }
    }

    private boolean isInvite() {
        return plan.arrival().request().is("INVITE");
    }

    private @Nullable ClientTransaction withBranch(String branch) {
        for (ClientTransaction client : clients) {
            if (client.branch().equals(branch)) {
                return client;
            }
        }
        return null;
    }

    private boolean any(Predicate<ClientTransaction> test) {
        for (ClientTransaction client : clients) {
            if (test.test(client)) {
                return true;
            }
        }
        return false;
    }

    private void later(int millis, Runnable task) {
        timer.cancel();
        timer = loop.schedule(millis, task);
    }
}
