package org.lisdiscovery.sip.proxy.internal.routing;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.common.sip.Via;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Protocol;

/** The next hops' addresses: which to send to, and whether a message comes from one. */
final class NextHops {
    /** How long a hop that has left the list or the DNS still serves its dialogs. */
    private static final int FORMER_MILLIS = 4 * 3_600_000;

    private static final int MAX_FORMER = 64;

    private final EventLoop loop;
    private final Supplier<RoutingSettings> settings;
    private final Consumer<NextHop> prober;
    private final Map<NextHop, EventLoop.Timer> former = new LinkedHashMap<>();
    private volatile List<NextHop> current = List.of();

    NextHops(EventLoop loop, Supplier<RoutingSettings> settings, Consumer<NextHop> prober) {
        this.loop = loop;
        this.settings = settings;
        this.prober = prober;
    }

    void replace(List<Destination> destinations) {
        Map<Flow, NextHop> next = new LinkedHashMap<>();
        for (Destination at : destinations) {
            next.computeIfAbsent(
                    at.flow(),
                    flow -> current.stream()
                            .filter(hop -> hop.flow().equals(flow)
                                    && hop.destination().name().equals(at.name()))
                            .findFirst()
                            .orElseGet(() ->
                                    new NextHop(at, loop, () -> settings.get().failoverMillis(), prober)));
        }
        current.stream().filter(hop -> !next.containsValue(hop)).forEach(this::retire);
        current = List.copyOf(next.values());
        current.forEach(hop -> hop.watched(current.size() > 1));
    }

    boolean isEmpty() {
        return current.isEmpty();
    }

    /** Returns them in the order to try: as listed, but those that are down last, and TLS first for a sips: request. */
    List<Destination> inOrder(Message request) {
        List<Destination> order = new ArrayList<>(current.size());
        int up = 0;
        for (NextHop hop : current) {
            order.add(hop.isUp() ? up++ : order.size(), hop.destination());
        }
        if (SipUri.isSecure(request.uri())) {
            order.sort(Comparator.comparing(destination -> destination.flow().protocol() != Protocol.TLS));
        }
        return order;
    }

    /** Returns whether a next hop has this address, at whichever port. */
    boolean hasAddress(InetAddress address) {
        for (NextHop hop : known(true)) {
            if (hop.flow().host().equals(address)) {
                return true;
            }
        }
        return false;
    }

    @Nullable
    NextHop withId(String id) {
        for (NextHop hop : known(true)) {
            if (hop.id().equals(id)) {
                return hop;
            }
        }
        return null;
    }

    /**
     * Returns the next hop that sent a request. Callers may share its address, so the port counts too. A connection's
     * port says nothing, and then the Via has to name the hop's.
     */
    @Nullable
    NextHop sender(Flow source, Via via, boolean inDialog) {
        for (NextHop hop : known(inDialog)) {
            if (hop.flow().host().equals(source.host())
                    && (hop.flow().port() == source.port() || (source.isStream() && names(via, hop.flow())))) {
                return hop;
            }
        }
        return null;
    }

    /** Returns whether the operator counts everything from an address as a next hop's. */
    boolean isListedSource(InetAddress address) {
        return Network.anyContains(settings.get().nextHopSources(), address);
    }

    /** Some servers answer from another port. On loopback, another port is more likely a caller's. */
    boolean answersFrom(Flow source) {
        for (NextHop hop : known(true)) {
            if (hop.flow().host().equals(source.host())
                    && (hop.flow().port() == source.port() || !source.host().isLoopbackAddress())) {
                return true;
            }
        }
        return isListedSource(source.host());
    }

    private List<NextHop> known(boolean formerToo) {
        if (!formerToo || former.isEmpty()) {
            return current;
        }
        List<NextHop> all = new ArrayList<>(current);
        all.addAll(former.keySet());
        return all;
    }

    private void retire(NextHop hop) {
        hop.watched(false);
        former.put(hop, loop.schedule(FORMER_MILLIS, () -> former.remove(hop)));
        if (former.size() > MAX_FORMER) {
            Map.Entry<NextHop, EventLoop.Timer> oldest =
                    former.entrySet().iterator().next();
            oldest.getValue().cancel();
            former.remove(oldest.getKey());
        }
    }

    /** A server on a standard port may name the other one in its Via: 5060 for TCP, 5061 for TLS. */
    private static boolean names(Via via, Flow hop) {
        boolean port = via.port() == hop.port() || (isStandard(via.port()) && isStandard(hop.port()));
        return port && !via.host().isEmpty() && !via.namesAnotherAddress(hop.host());
    }

    private static boolean isStandard(int port) {
        return port == 5060 || port == 5061;
    }
}
