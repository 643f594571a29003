package org.lisdiscovery.sip.proxy.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.sip.proxy.internal.routing.OutsideServices;
import org.lisdiscovery.sip.proxy.internal.routing.ProxyCore;
import org.lisdiscovery.sip.proxy.internal.routing.SipServer;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.spi.ProxyStatus.Serving;
import org.slf4j.Logger;

/** A running proxy on one listen address. Thread-safe: each method hands its work to the loop, and none blocks. */
final class ProxyInstance {
    private static final int RETRY_MILLIS = 1_000;
    private static final int POLL_MILLIS = 10;

    private final EventLoop loop;
    private final ProxyCore router;
    private final Logger log;
    private final CompletableFuture<?> portsFree;
    private volatile ProxySettings settings;
    private volatile Serving sockets = new Serving(List.of(), Optional.empty());
    private EventLoop.Timer retry;
    private List<Flow> listening = List.of();
    private boolean stopping;

    /**
     * Opens nothing before {@link #serve}.
     *
     * @param portsFree completes when a node that had the same ports has let go of them
     */
    ProxyInstance(ProxySettings settings, OutsideServices services, CompletableFuture<?> portsFree, Logger log)
            throws IOException {
        this.settings = settings;
        this.portsFree = portsFree;
        this.log = log;
        this.loop = new EventLoop(log);
        this.router = new ProxyCore(loop, settings.transport(), settings.routing(), services);
        this.retry = loop.idle();
    }

    ProxySettings settings() {
        return settings;
    }

    Serving serving() {
        Serving now = sockets;
        return now.sockets().isEmpty() || router.hasNextHop()
                ? now
                : new Serving(now.sockets(), Optional.of("no next hop has an address that the proxy can reach"));
    }

    /** Takes settings with the same listen address. Sockets and calls stay as they are. Call {@link #serve} next. */
    void configure(ProxySettings changed) {
        settings = changed;
        loop.execute(() -> {
            router.sockets().configure(changed.transport());
            router.configure(changed.routing());
        });
    }

    /**
     * Opens the sockets and resolves the next hops, and goes on trying both. Returns what it listens on, or why it
     * cannot serve yet. If the node is stopped first, the future may never complete.
     */
    CompletableFuture<List<Flow>> serve() {
        return portsFree.thenComposeAsync(
                free -> {
                    router.resumeLookups();
                    CompletableFuture<Boolean> resolved = router.resolveNextHops();
                    return open().thenCompose(flows -> resolved.thenApply(any -> any ? flows : noAddress()));
                },
                loop);
    }

    /** Stops once no emergency call is unanswered, or after {@code limitMillis}. A second call can only shorten that. */
    CompletableFuture<Void> stop(int limitMillis) {
        loop.execute(() -> {
            retry.cancel();
            router.leavePath();
            loop.schedule(limitMillis / 2, router::stopLookups);
            loop.schedule(limitMillis, loop::stop);
            if (!stopping) {
                stopping = true;
                stopWhenQuiet();
            }
        });
        return ended();
    }

    CompletableFuture<Void> ended() {
        return loop.ended();
    }

    private void stopWhenQuiet() {
        if (router.hasUnansweredEmergency()) {
            loop.schedule(POLL_MILLIS, this::stopWhenQuiet);
        } else {
            loop.stop();
        }
    }

    private CompletableFuture<List<Flow>> open() {
        retry.cancel();
        if (stopping) {
            return new CompletableFuture<>();
        }
        try {
            List<Flow> flows = router.sockets().open();
            sockets = new Serving(flows.stream().map(Flow::toString).toList(), Optional.empty());
            if (!flows.equals(listening)) {
                listening = flows;
                log.info("Listening on {}", flows);
            }
            return CompletableFuture.completedFuture(flows);
        } catch (IOException e) {
            loop.warn("The proxy {}; it keeps trying", Failures.describe(e));
            sockets = new Serving(List.of(), Optional.of(Failures.describe(e)));
            retry = loop.schedule(RETRY_MILLIS, this::open);
            return CompletableFuture.failedFuture(e);
        }
    }

    private List<Flow> noAddress() {
        String names =
                settings.routing().nextHops().stream().map(SipServer::host).collect(Collectors.joining(", "));
        throw new IllegalStateException(
                "next.hops: no address that the listen address can reach was found for " + names);
    }
}
