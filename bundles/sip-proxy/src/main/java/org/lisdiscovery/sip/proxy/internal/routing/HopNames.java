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
final class HopNames {
    private static final int REFRESH_MILLIS = 30_000;
    private static final int RETRY_MILLIS = 3_000;

    private final EventLoop loop;
    private final Services services;
    private final Hops hops;
    private final InetAddress local;
    private final Map<String, List<InetAddress>> known = new HashMap<>();
    private List<Server> servers = List.of();
    private EventLoop.Timer next;

    HopNames(EventLoop loop, Services services, Hops hops, InetAddress local) {
        this.loop = loop;
        this.services = services;
        this.hops = hops;
        this.local = local;
        this.next = loop.idle();
    }

    /** Returns, once each name has been tried, whether there is any address. Until there is, the old ones serve. */
    CompletableFuture<Boolean> resolve(List<Server> wanted) {
        servers = wanted;
        List<String> names = wanted.stream()
                .filter(server -> server.address().isEmpty())
                .map(Server::host)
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
                        known.keySet().containsAll(names) ? REFRESH_MILLIS : RETRY_MILLIS, () -> resolve(servers));
            }
            return publish();
        });
    }

    /** Finds a name's addresses that our socket can send to, and completes on the loop's thread. */
    CompletableFuture<List<InetAddress>> addresses(String name) {
        // Only the IPv6 wildcard serves both families.
        boolean both = local.isAnyLocalAddress() && !(local instanceof Inet4Address);
        return services.resolve(name)
                .thenApplyAsync(
                        found -> found.stream()
                                .filter(address -> both || address.getClass().equals(local.getClass()))
                                .toList(),
                        loop);
    }

    private CompletableFuture<Void> lookUp(String name) {
        return addresses(name).thenAccept(found -> {
            if (!found.isEmpty()) {
                known.put(name, found);
                publish();
            } else if (services.canResolve()) {
                loop.warn("Next hop {} has no address that the listen address can reach", name);
            }
        });
    }

    private boolean publish() {
        List<Destination> destinations = new ArrayList<>();
        for (Server server : servers) {
            server.address()
                    .map(List::of)
                    .orElseGet(() -> known.getOrDefault(server.host(), List.of()))
                    .forEach(address -> destinations.add(server.at(address)));
        }
        if (!destinations.isEmpty()) {
            hops.replace(destinations);
        }
        return !destinations.isEmpty();
    }
}
