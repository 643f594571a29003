package org.lisdiscovery.http.internal;

import java.net.InetAddress;
import java.net.SocketException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.net.Egress;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;

/**
 * Keeps a request about this host out of a VPN that its server was not found through. The server would locate the VPN's
 * exit (RFC 5986 §2.2). The routes are looked up for each request, on this class's own thread.
 */
final class VpnCheck {
    private final ScheduledThreadPoolExecutor thread = Threads.timer("http-routes");
    /**
     * The lookups that have not begun yet. Requests share them, which bounds the queue and never gives a stale answer.
     */
    private final Map<EgressKey, CompletableFuture<Optional<String>>> waiting = new ConcurrentHashMap<>();

    /** Returns why each endpoint must not be used. Those that may be used are left out. */
    CompletableFuture<Map<Endpoint, String>> objections(List<Endpoint> endpoints) {
        Map<Endpoint, String> objections = new ConcurrentHashMap<>();
        CompletableFuture<?>[] lookups = endpoints.stream()
                .map(endpoint -> objection(new EgressKey(endpoint.remote(), endpoint.local()))
                        .thenAccept(found -> found.ifPresent(text -> objections.put(endpoint, text))))
                .toArray(CompletableFuture<?>[]::new);
        return CompletableFuture.allOf(lookups).thenApply(all -> objections);
    }

    void close() {
        thread.shutdownNow();
    }

    private CompletableFuture<Optional<String>> objection(EgressKey way) {
        return way.needsCheck()
                ? waiting.computeIfAbsent(way, key -> CompletableFuture.supplyAsync(() -> lookUp(way), thread))
                : CompletableFuture.completedFuture(Optional.empty());
    }

    private Optional<String> lookUp(EgressKey way) {
        waiting.remove(way);
        String server = IpAddresses.format(way.remote());
        try {
            return Egress.foreignVpn(way.remote(), way.local())
                    .map(vpn -> "the route to " + server + " leads into the VPN on " + vpn
                            + ", so the LIS would locate the VPN's exit; route that address outside the VPN");
        } catch (SocketException e) {
            return Optional.of("the route to " + server + " cannot be checked for a VPN: " + Failures.describe(e));
        }
    }

    private record EgressKey(InetAddress remote, Optional<InetAddress> local) {
        /**
         * A private LIS without a local address to send from was configured by the operator, and may be inside the VPN.
         */
        boolean needsCheck() {
            Scope scope = Scope.of(remote);
            return scope == Scope.PUBLIC || (scope == Scope.PRIVATE && local.isPresent());
        }
    }
}
