package org.lisdiscovery.sip.proxy.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.sip.ServiceWaits;
import org.lisdiscovery.dns.NextHopResolver;
import org.lisdiscovery.sip.proxy.internal.routing.OutsideServices;
import org.lisdiscovery.sip.proxy.internal.routing.ServerSearch;
import org.lisdiscovery.sip.proxy.internal.routing.SipServer;
import org.lisdiscovery.spi.LocatorStatus;

/** The services that come and go, and the threads that call them so that the SIP thread never does. */
final class BoundServices implements OutsideServices, AutoCloseable {
    private final AtomicReference<@Nullable EmergencyCalls> calls = new AtomicReference<>();
    final AtomicReference<@Nullable NextHopResolver> resolver = new AtomicReference<>();
    final AtomicReference<@Nullable LocatorStatus> locator = new AtomicReference<>();

    private final ThreadPoolExecutor lookups = pool("proxy-lookup", 2, 4096);
    private final ThreadPoolExecutor background = pool("proxy-background", 1, 1024);
    private final ThreadPoolExecutor handshakes = pool("proxy-tls", 2, 4096);

    /** Stays the same so that the order of the next hops does, and with it the hop at which a phone is registered. */
    private final long srvSeed = ThreadLocalRandom.current().nextLong();

    private volatile @Nullable EmergencyCalls lastCalls;
    private volatile Deadline callsExpectedUntil = Deadline.after(ServiceWaits.MAX_ABSENCE);

    @Override
    public @Nullable EmergencyCalls lastEmergencyCalls() {
        return lastCalls;
    }

    @Override
    public boolean expectsEmergencyCalls() {
        return !callsExpectedUntil.hasPassed();
    }

    @Override
    public @Nullable EmergencyCalls emergencyCalls() {
        return calls.get();
    }

    @Override
    public Optional<Duration> deadline() {
        return Optional.ofNullable(locator.get()).flatMap(LocatorStatus::deadline);
    }

    @Override
    public Executor lookups() {
        return lookups;
    }

    @Override
    public Executor background() {
        return background;
    }

    @Override
    public Executor handshakes() {
        return handshakes;
    }

    @Override
    public boolean canResolve() {
        return resolver.get() != null;
    }

    @Override
    public CompletableFuture<ServerSearch.Found> resolve(SipServer server) {
        NextHopResolver current = resolver.get();
        if (current == null) {
            return CompletableFuture.completedFuture(ServerSearch.Found.nothing());
        }
        try {
            return CompletableFuture.supplyAsync(() -> new ServerSearch(current, server, srvSeed).run(), background)
                    .thenCompose(search -> search)
                    .exceptionally(failure -> ServerSearch.Found.nothing());
        } catch (RejectedExecutionException e) {
            return CompletableFuture.completedFuture(ServerSearch.Found.nothing());
        }
    }

    void bind(EmergencyCalls bound) {
        lastCalls = bound;
        calls.set(bound);
    }

    void unbind(EmergencyCalls gone) {
        callsExpectedUntil = Deadline.after(ServiceWaits.MAX_ABSENCE);
        calls.compareAndSet(gone, null);
    }

    /** Spares the first emergency call the start of a thread. */
    void prestart() {
        lookups.prestartAllCoreThreads();
    }

    @Override
    public void close() {
        List.of(lookups, background, handshakes).forEach(ThreadPoolExecutor::shutdownNow);
    }

    private static ThreadPoolExecutor pool(String purpose, int threads, int queued) {
        return new ThreadPoolExecutor(
                threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(queued), Threads.named(purpose));
    }
}
