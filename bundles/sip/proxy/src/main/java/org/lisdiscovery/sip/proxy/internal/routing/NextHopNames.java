package org.lisdiscovery.sip.proxy.internal.routing;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;

/** Resolves the next hops' names ahead of any call. While the DNS fails, the last addresses stay in use. */
final class NextHopNames {
    private static final int REFRESH_MILLIS = 30_000;
    private static final int RETRY_MILLIS = 3_000;

    private final EventLoop loop;
    private final OutsideServices services;
    private final NextHops hops;
    private final InetAddress local;
    private final Map<SipServer, ServerSearch.Found> known = new HashMap<>();
    private List<SipServer> servers = List.of();
    private EventLoop.Timer next;

    NextHopNames(EventLoop loop, OutsideServices services, NextHops hops, InetAddress local) {
        this.loop = loop;
        this.services = services;
        this.hops = hops;
        this.local = local;
        this.next = loop.idle();
    }

    /** Resolves every name, and returns whether any has an address. Until one has, the old addresses stay in use. */
    CompletableFuture<Boolean> resolve(List<SipServer> wanted) {
        servers = wanted;
        List<SipServer> names = wanted.stream()
                .filter(server -> server.address().isEmpty())
                .distinct()
                .toList();
        known.keySet().retainAll(names);
        next.cancel();
        publish();
        CompletableFuture<?>[] lookups = names.stream().map(this::lookUp).toArray(CompletableFuture<?>[]::new);
        return CompletableFuture.allOf(lookups).thenApply(done -> {
            if (!names.isEmpty()) {
                next.cancel();
                next = loop.schedule(
                        names.stream().allMatch(this::isCertain) ? REFRESH_MILLIS : RETRY_MILLIS,
                        () -> resolve(servers));
            }
            return publish();
        });
    }

    /** Finds a server's addresses that our socket can send to, and completes on the loop's thread. */
    CompletableFuture<ServerSearch.Found> find(SipServer server) {
        // Only the IPv6 wildcard serves both families.
        boolean both = local.isAnyLocalAddress() && !(local instanceof Inet4Address);
        return services.resolve(server)
                .thenApplyAsync(
                        found -> new ServerSearch.Found(
                                found.destinations().stream()
                                        .filter(to -> both
                                                || to.flow().host().getClass().equals(local.getClass()))
                                        .toList(),
                                found.complete()),
                        loop);
    }

    private CompletableFuture<Void> lookUp(SipServer server) {
        return find(server).thenAccept(found -> {
            if (found.destinations().isEmpty()) {
                if (services.canResolve()) {
                    loop.warn("Next hop {} has no address that the listen address can reach", server.host());
                }
            } else if (found.complete() || !isCertain(server)) {
                known.put(server, found);
                publish();
            }
        });
    }

    private boolean isCertain(SipServer server) {
        return known.getOrDefault(server, ServerSearch.Found.nothing()).complete();
    }

    private boolean publish() {
        List<Destination> destinations = new ArrayList<>();
        for (SipServer server : servers) {
            destinations.addAll(server.address()
                    .map(address -> List.of(server.at(address)))
                    .orElseGet(() -> known.getOrDefault(server, ServerSearch.Found.nothing())
                            .destinations()));
        }
        if (!destinations.isEmpty()) {
            hops.replace(destinations);
        }
        return !destinations.isEmpty();
    }
}
