package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;

/**
 * The requests that have state. Emergency calls have a share of their own, which nothing else can fill. Of an INVITE
 * that is over only the key is kept, so that a late retransmission starts no second call.
 */
final class Relays {

    /** The heap that a relay takes beside its messages, and that an amendment takes with its report. */
    private static final int OVERHEAD_BYTES = 1500;

    private final EventLoop loop;
    private final Outlet outlet;
    private final Lookups lookups;
    private final Supplier<RoutingSettings> settings;
    private final Map<String, Entry> entries = new HashMap<>();
    private final RecentKeys ended = new RecentKeys();
    private final RecentKeys passed = new RecentKeys();
    private final Set<Relay> unansweredEmergencies = new HashSet<>();
    private final Overload overload = new Overload();
    private final Share emergencies = new Share(Runtime.getRuntime().maxMemory() / 3);
    private final Share others = new Share(Runtime.getRuntime().maxMemory() / 12);

    Relays(EventLoop loop, Outlet outlet, Lookups lookups, Supplier<RoutingSettings> settings) {
        this.loop = loop;
        this.outlet = outlet;
        this.lookups = lookups;
        this.settings = settings;
    }

    /** Is told when each datagram came, as its turn comes. */
    void noteDatagram(long arrived) {
        overload.note(arrived, loop.now());
    }

    /** Takes charge of a request, unless there is no room or no time. */
    boolean start(Plan plan, boolean emergency) {
        Arrival arrival = plan.arrival();
        Share share = emergency ? emergencies : others;
        // A call that has passed statelessly must stay so, or its repetition would become a second call.
        if (emergency && passed.contains(arrival.key(), loop.now())) {
            return false;
        }
        if (!admits(arrival, emergency, share)) {
            if (emergency) {
                passed.add(arrival.key(), loop.now());
            }
            return false;
        }
        if (entries.containsKey(arrival.key())) {
            return false;
        }
        Relay relay = new Relay(plan, this, loop, outlet);
        Entry entry = new Entry(relay, share);
        entries.put(arrival.key(), entry);
        share.count++;
        entry.charge(OVERHEAD_BYTES + arrival.request().weight());
        if (emergency) {
            unansweredEmergencies.add(relay);
            lookups.locate(arrival, offer -> {
                // An amendment keeps its own copy of the request, and the location.
                entry.charge(
                        offer.amendment() == null
                                ? 0
                                : OVERHEAD_BYTES + 2 * offer.request().size());
                relay.start(offer);
            });
        } else {
            relay.start(Offer.plain(arrival.request()));
        }
        return true;
    }

    private boolean admits(Arrival arrival, boolean emergency, Share share) {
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

    /** Deals with a retransmission, a CANCEL or an ACK that belongs to a relay, and returns whether it was one. */
    boolean absorb(Arrival arrival) {
        Message request = arrival.request();
        Relay relay = find(arrival.key());
        if (relay == null) {
            return request.is("INVITE") && hasEnded(arrival.key());
        }
        Message first = relay.plan().arrival().request();
        if (request.is(first.method())) {
            relay.upstream().repeat();
            return true;
        }
        if (request.is("CANCEL")) {
            outlet.respond(arrival, 200);
            if (first.is("INVITE")) {
                relay.cancel(request);
            }
            return true;
        }
        return request.is("ACK") && relay.upstream().acknowledge();
    }

    @Nullable
    Relay find(String key) {
        Entry entry = entries.get(key);
        return entry == null ? null : entry.relay;
    }

    boolean hasEnded(String key) {
        return ended.contains(key, loop.now());
    }

    boolean hasUnansweredEmergency() {
        return !unansweredEmergencies.isEmpty();
    }

    int failoverMillis() {
        return settings.get().failoverMillis();
    }

    /** Is told of a 2xx before it is passed on. */
    void accepted(Relay relay) {
        Plan plan = relay.plan();
        if (plan.arrival().request().is("REGISTER")
                && plan.fromCaller()
                && !relay.upstream().isAnswered()) {
            lookups.registered(plan.arrival());
        }
    }

    void answered(Relay relay) {
        unansweredEmergencies.remove(relay);
    }

    void remove(Relay relay, boolean rememberKey) {
        String key = relay.plan().arrival().key();
        Entry entry = entries.get(key);
        if (entry == null || entry.relay != relay) {
            return;
        }
        entry.release();
        entries.remove(key);
        answered(relay);
        if (rememberKey) {
            ended.add(key, loop.now());
        }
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
        private final Relay relay;
        private final Share share;
        private int bytes;
        private boolean released;

        Entry(Relay relay, Share share) {
            this.relay = relay;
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
