package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.sip.SipStatus;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;

/**
 * The requests that have state. Emergency calls have a share of their own, which nothing else can fill. Of a request
 * that is over only the key and the final response are kept, so that a late retransmission is not sent on.
 */
final class Transactions {

    /** The heap that a response context takes beside its messages, and that an amendment takes with its report. */
    private static final int OVERHEAD_BYTES = 1500;

    private static final byte[] NO_RESPONSE = {};

    private final EventLoop loop;
    private final MessageSender outlet;
    private final EmergencyCallsClient lookups;
    private final ContactBindings bindings;
    private final CallbackBindings callbacks;
    private final Supplier<RoutingSettings> settings;
    private final Map<String, Entry> entries = new HashMap<>();
    private final ExpiringMap<byte[]> ended;
    private final ExpiringMap<Boolean> passed;
    private final ExpiringMap<TargetSet.History> challenged;
    private final Set<ResponseContext> unansweredEmergencies = new HashSet<>();
    private final Overload overload = new Overload();
    private final Share emergencies = new Share(Runtime.getRuntime().maxMemory() / 3);
    private final Share others = new Share(Runtime.getRuntime().maxMemory() / 12);

    Transactions(
            EventLoop loop,
            MessageSender outlet,
            EmergencyCallsClient lookups,
            ContactBindings bindings,
            CallbackBindings callbacks,
            Supplier<RoutingSettings> settings) {
        this.loop = loop;
        this.outlet = outlet;
        this.lookups = lookups;
        this.bindings = bindings;
        this.callbacks = callbacks;
        this.settings = settings;
        this.ended = new ExpiringMap<>(loop, ClientTransaction.TIMEOUT_MILLIS, 12, response -> response.length);
        this.passed = new ExpiringMap<>(loop, ClientTransaction.TIMEOUT_MILLIS, 12, seen -> 0);
        this.challenged = new ExpiringMap<>(
                loop,
                2 * ClientTransaction.TIMEOUT_MILLIS,
                32,
                history -> 300 * (1 + history.refusals().size()));
    }

    /** Takes the arrival time of each datagram when that datagram is handled, to detect overload. */
    void noteDatagram(long arrived) {
        overload.note(arrived, loop.now());
    }

    /**
     * Makes a response context for a request, and returns false if a limit or an overload prevents that.
     *
     * @param reroute is asked for another plan if this one fails
     */
    boolean start(ForwardingPlan plan, @Nullable Consumer<ResponseContext> reroute) {
        boolean emergency = plan.emergency();
        ReceivedRequest arrival = plan.arrival();
        Share share = emergency ? emergencies : others;
        // A call that has passed statelessly must stay so, or its repetition would become a second call.
        if (emergency && passed.get(arrival.key()) != null) {
            return false;
        }
        if (!admits(arrival, emergency, share)) {
            if (emergency) {
                passed.put(arrival.key(), true);
            }
            if (plan.toLocate() != null) {
                lookups.passed(arrival, plan.toLocate(), "the proxy is overloaded, or max.calls is reached");
            }
            return false;
        }
        if (entries.containsKey(arrival.key())) {
            return false;
        }
        ResponseContext context = new ResponseContext(plan, reroute, this, loop, outlet);
        Entry entry = new Entry(context, share);
        entries.put(arrival.key(), entry);
        share.count++;
        entry.charge(OVERHEAD_BYTES + arrival.request().weight());
        if (emergency) {
            unansweredEmergencies.add(context);
        }
        if (plan.toLocate() != null) {
            lookups.locate(arrival, plan.toLocate(), offer -> {
                // An amendment keeps its own copy of the request, and the location.
                entry.charge(
                        offer.amendment() == null
                                ? 0
                                : OVERHEAD_BYTES + 2 * offer.request().size());
                context.start(offer);
                noteCallback(entry, offer);
            });
        } else {
            context.start(Offer.plain(arrival.request()));
        }
        return true;
    }

    /** A call that is over already, such as one that was cancelled during its lookup, has reached nobody. */
    private void noteCallback(Entry entry, Offer offer) {
        ForwardingPlan plan = entry.context.plan();
        FlowToken way = plan.phone();
        if (way != null && !entry.context.server().isAnswered()) {
            entry.callback = offer.callback(loop).flatMap(number -> CallbackBinding.of(number, plan.arrival(), way));
            entry.callback.ifPresent(callbacks::put);
        }
    }

    /** Confirms the way back to a call that rings, and withdraws it from a caller whom the next hop does not admit. */
    void settleCallback(ResponseContext context, int status) {
        Entry entry = context.plan().emergency()
                ? entries.get(context.plan().arrival().key())
                : null;
        if (entry == null) {
            return;
        }
        if (status > 100 && status < 300) {
            entry.callback.map(CallbackBinding::asReached).ifPresent(callbacks::put);
            entry.callback = Optional.empty();
        } else if (status == 403 || SipStatus.isChallenge(status)) {
            entry.callback.ifPresent(callbacks::remove);
        }
    }

    private boolean admits(ReceivedRequest arrival, boolean emergency, Share share) {
        if (emergency && !arrival.source().isStream() && overload.sheds(loop.now())) {
            loop.warn("Some emergency calls go on without a lookup: more are coming than this machine can locate");
            return false;
        }
        if (share.count >= settings.get().maxCalls() || share.bytes >= share.maxBytes) {
            loop.warn(
                    emergency
                            ? "Emergency calls go on without a lookup: max.calls is reached, or a third of the heap"
                            : "Requests pass without retransmission or failover: max.calls is reached, or their heap");
            return false;
        }
        return true;
    }

    /**
     * Deals with a retransmission, a CANCEL or an ACK that belongs to a response context, and returns whether it was
     * one.
     */
    boolean absorb(ReceivedRequest arrival) {
        Message request = arrival.request();
        ResponseContext context = find(arrival.key());
        if (context == null) {
            byte[] response = request.is("ACK") || request.is("CANCEL") ? null : ended.get(arrival.key());
            if (response != null && response.length > 0) {
                outlet.respond(response, arrival.back(), arrival.via());
            }
            return response != null;
        }
        Message first = context.plan().arrival().request();
        if (request.is(first.method())) {
            context.server().repeat();
            return true;
        }
        if (request.is("CANCEL")) {
            outlet.respond(arrival, 200);
            if (first.is("INVITE")) {
                context.cancel(request);
            }
            return true;
        }
        return request.is("ACK") && context.server().acknowledge();
    }

    @Nullable
    ResponseContext find(String key) {
        Entry entry = entries.get(key);
        return entry == null ? null : entry.context;
    }

    boolean hasEnded(String key) {
        return ended.get(key) != null;
    }

    boolean hasUnansweredEmergency() {
        return !unansweredEmergencies.isEmpty();
    }

    RoutingSettings settings() {
        return settings.get();
    }

    /** Keeps how far a challenged request had come, for the request that answers the challenge. */
    void keepHistory(ReceivedRequest arrival, TargetSet.History history) {
        challenged.put(callOf(arrival), history);
    }

    TargetSet.@Nullable History takeHistory(ReceivedRequest arrival) {
        return challenged.isEmpty() ? null : challenged.remove(callOf(arrival));
    }

    /** Takes a 2xx before it is passed on, and notes a successful registration. */
    void accepted(ResponseContext context, Message response) {
        ForwardingPlan plan = context.plan();
        if (plan.arrival().request().is("REGISTER")
                && plan.fromCaller()
                && !context.server().isAnswered()) {
            bindings.registered(plan.arrival(), response);
            lookups.registered(
                    plan.arrival(), ContactBindings.granted(plan.arrival().request(), response));
        }
    }

    void answered(ResponseContext context) {
        unansweredEmergencies.remove(context);
    }

    void remove(ResponseContext context) {
        String key = context.plan().arrival().key();
        Entry entry = entries.get(key);
        if (entry == null || entry.context != context) {
            return;
        }
        entry.release();
        entries.remove(key);
        answered(context);
        byte[] response = context.server().responseToKeep();
        if (response != null || context.plan().arrival().request().is("INVITE")) {
            ended.put(key, response == null ? NO_RESPONSE : response);
        }
    }

    private static String callOf(ReceivedRequest arrival) {
        Message request = arrival.request();
        return TransactionKeys.digest(
                arrival.source().host() + " " + request.method() + " " + request.first("call-id"));
    }

    private static final class Share {
        private final long maxBytes;
        private long bytes;
        private int count;

        Share(long maxBytes) {
            this.maxBytes = maxBytes;
        }
    }

    private static final class Entry {
        private final ResponseContext context;
        private final Share share;
        private Optional<CallbackBinding> callback = Optional.empty();
        private int bytes;
        private boolean released;

        Entry(ResponseContext context, Share share) {
            this.context = context;
            this.share = share;
        }

        void charge(int more) {
            if (!released) {
                bytes += more;
                share.bytes += more;
            }
        }

        void release() {
            released = true;
            share.bytes -= bytes;
            share.count--;
        }
    }
}
