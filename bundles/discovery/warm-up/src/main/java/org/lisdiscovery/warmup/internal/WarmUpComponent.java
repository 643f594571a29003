package org.lisdiscovery.warmup.internal;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.http.Http;
import org.lisdiscovery.spi.WarmUp;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.slf4j.Logger;

/** Decides when made-up calls are placed: once for each set of classes on a call's path. */
@Component(immediate = true, service = WarmUp.class)
public final class WarmUpComponent implements WarmUp {
    private static final Logger LOG = Logs.getLogger(WarmUpComponent.class);
    private static final int WARM_UP_CALLS = 8;
    /** Components come in a burst, and one warm-up serves them all. */
    private static final int SETTLE_MILLIS = 300;

    private final BundleContext context;
    private final ServiceComponentRuntime runtime;
    private final Http http;
    private final Path directory;
    // Two threads, so that ready() never waits for a rehearsal.
    private final ScheduledThreadPoolExecutor warmUpThread = Threads.timer("warm-up");
    private final ScheduledThreadPoolExecutor rehearsalThread = Threads.timer("rehearsal");
    // Each is used by its own thread only. They are weak, so that an updated bundle's old classes can be unloaded.
    private final Set<Class<?>> warmedUp = Collections.newSetFromMap(new WeakHashMap<>());
    private final Set<Class<?>> rehearsed = Collections.newSetFromMap(new WeakHashMap<>());
    private final CompletableFuture<Void> closed = new CompletableFuture<>();

    // Guarded by this.
    private Future<?> nextWarmUp = CompletableFuture.completedFuture(null);
    private Future<?> rehearsal = CompletableFuture.completedFuture(null);
    private int rehearsalCalls;
    private Duration rehearsalDelay = Duration.ZERO;

    @Activate
    public WarmUpComponent(
            BundleContext context,
            @Reference(name = "runtime") ServiceComponentRuntime runtime,
            @Reference(name = "http") Http http) {
        this.context = context;
        this.runtime = runtime;
        this.http = http;
        this.directory = context.getDataFile("").toPath();
    }

    @Deactivate
    public void close() throws InterruptedException {
        synchronized (this) {
            closed.complete(null);
            warmUpThread.shutdownNow();
            rehearsalThread.shutdownNow();
        }
        if (!warmUpThread.awaitTermination(10, TimeUnit.SECONDS)
                || !rehearsalThread.awaitTermination(10, TimeUnit.SECONDS)) {
            LOG.warn("The made-up calls have not ended in time");
        }
    }

    /** A bundle cannot join or leave a call's path without a configurable component doing so too. */
    @Reference(
            name = "components",
            service = Configurable.class,
            target = RunningComponent.OURS,
            cardinality = MULTIPLE,
            policy = DYNAMIC,
            updated = "componentChanged",
            unbind = "componentChanged")
    public synchronized void componentChanged(ServiceReference<Configurable> component) {
        nextWarmUp.cancel(false);
        if (!closed.isDone()) {
            // A short command that never asks for ready() must not pay for a warm-up.
            nextWarmUp = warmUpThread.schedule(() -> warmUp(CallPath.SIP), SETTLE_MILLIS, TimeUnit.MILLISECONDS);
        }
        rehearse(rehearsalCalls, rehearsalDelay);
    }

    @Override
    public synchronized CompletionStage<Void> ready() {
        if (closed.isDone()) {
            return closed;
        }
        CompletableFuture<?> done = CompletableFuture.allOf(
                http.loadTrust(), CompletableFuture.runAsync(() -> warmUp(CallPath.LOCATOR), warmUpThread));
        return CompletableFuture.anyOf(done, closed).handle((result, failure) -> null);
    }

    @Override
    public synchronized void rehearse(int calls, Duration delay) {
        rehearsalCalls = calls;
        rehearsalDelay = delay;
        rehearsal.cancel(true);
        if (calls > 0 && !closed.isDone()) {
            rehearsal = rehearsalThread.schedule(() -> rehearseNow(calls), delay.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private void warmUp(CallPath needed) {
        runIfNew(warmedUp, needed, "The warm-up failed, so the first call will be slow: {}", components -> {
            http.loadTrust();
            if (CallRun.WARM_UP.place(WARM_UP_CALLS, components, directory) == 0) {
                throw new IOException("no made-up call was located");
            }
            if (Optional.ofNullable(components.get(CallPath.DNS))
                    .flatMap(dns -> dns.setting("dnssec", "validate|require"))
                    .isPresent()) {
                CallRun.DNSSEC.place(1, components, directory);
            }
        });
    }

    private void rehearseNow(int calls) {
        runIfNew(
                rehearsed, CallPath.SIP, "The rehearsal failed, so a call storm would start slowly: {}", components -> {
                    Stopwatch stopwatch = new Stopwatch();
                    int located = CallRun.REHEARSAL.place(calls, components, directory);
                    long seconds = stopwatch.elapsed().toSeconds();
                    LOG.info("Rehearsed {} made-up calls in {} s; {} got a location", calls, seconds, located);
                });
    }

    /** Runs the calls if the needed component is there, and any component's class is not among those already done. */
    private void runIfNew(Set<Class<?>> done, CallPath needed, String warning, MadeUpCalls calls) {
        try {
            Map<CallPath, RunningComponent> components = RunningComponent.findAll(context, runtime);
            List<Class<?>> classes = components.values().stream()
                    .<Class<?>>map(RunningComponent::type)
                    .toList();
            if (components.containsKey(needed) && !done.containsAll(classes)) {
                calls.place(components);
                done.addAll(classes);
            }
        } catch (InterruptedException e) {
            LOG.debug("The made-up calls were cancelled");
        } catch (IOException
                | GeneralSecurityException
                | ReflectiveOperationException
                | InvalidSyntaxException
                | RuntimeException
                | LinkageError e) {
            if (!Thread.currentThread().isInterrupted()) {
                LOG.warn(warning, Failures.describe(e.getCause() == null ? e : e.getCause()));
            }
        }
    }

    private interface MadeUpCalls {
        void place(Map<CallPath, RunningComponent> components)
                throws IOException, GeneralSecurityException, ReflectiveOperationException, InterruptedException;
    }
}
