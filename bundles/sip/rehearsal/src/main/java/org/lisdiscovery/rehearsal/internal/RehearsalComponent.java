package org.lisdiscovery.rehearsal.internal;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.spi.Rehearsable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;
import org.slf4j.Logger;

/**
 * Decides when to rehearse. Emergency calls are rare until a disaster, so left alone the JVM would compile their code
 * in the middle of the storm,  when it can least spare the time.
 */
@Component(immediate = true, configurationPid = RehearsalConfig.PID, service = Configurable.class)
@Designate(ocd = RehearsalConfig.class)
public final class RehearsalComponent implements Configurable, AutoCloseable {
    private static final Logger LOG = Logs.getLogger(RehearsalComponent.class);

    private final Configured<Plan> configured = new Configured<>(RehearsalConfig.PID, RehearsalConfig.class, Plan::of);
    private final ScheduledExecutorService thread = Threads.timer("rehearsal");

    // Guarded by this. A bundle that is updated brings new classes, and its old ones must be free to go.
    private final List<Rehearsable<?>> services = new ArrayList<>();
    private final Set<Class<?>> rehearsed = Collections.newSetFromMap(new WeakHashMap<>());
    private @Nullable Future<?> planned;

    @Activate
    @Modified
    public synchronized void configure(Map<String, Object> properties) {
        configured.update(properties).ifPresent(plan -> startOver());
    }

    @Deactivate
    @Override
    public void close() {
        synchronized (this) {
            thread.shutdownNow();
        }
        try {
            if (!thread.awaitTermination(10, TimeUnit.SECONDS)) {
                LOG.warn("The rehearsal has not ended in time");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Reference(name = "services", cardinality = MULTIPLE, policy = DYNAMIC)
    public synchronized void addService(Rehearsable<?> service) {
        services.add(service);
        startOver();
    }

    public synchronized void removeService(Rehearsable<?> service) {
        services.remove(service);
        startOver();
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    /** Returns whether a rehearsal is to come, or under way. */
    synchronized boolean isPlanned() {
        return planned != null && !planned.isDone();
    }

    private void startOver() {
        if (planned != null) {
            planned.cancel(true);
        }
        List<Rehearsable<?>> present = List.copyOf(services);
        boolean due = !thread.isShutdown()
                && present.stream().anyMatch(EmergencyCalls.class::isInstance)
                && present.stream().anyMatch(Locator.class::isInstance)
                && present.stream().anyMatch(service -> !rehearsed.contains(service.getClass()));
        planned = configured
                .current()
                .filter(plan -> due && plan.calls() > 0)
                .map(plan -> thread.schedule(
                        () -> rehearse(present, plan.calls()), plan.delay().toMillis(), TimeUnit.MILLISECONDS))
                .orElse(null);
    }

    private void rehearse(List<Rehearsable<?>> present, int calls) {
        Stopwatch stopwatch = new Stopwatch();
        try {
            int located = Rehearsal.run(present, calls);
            synchronized (this) {
                present.forEach(service -> rehearsed.add(service.getClass()));
            }
            LOG.info(
                    "Rehearsed {} made-up calls in {} s; {} got a location",
                    calls,
                    stopwatch.elapsed().toSeconds(),
                    located);
        } catch (InterruptedException e) {
            LOG.debug("The rehearsal was called off");
        } catch (IOException | GeneralSecurityException | RuntimeException | LinkageError e) {
            if (!Thread.currentThread().isInterrupted()) {
                LOG.warn("The rehearsal failed, so a call storm would start slowly: {}", Failures.describe(e));
            }
        }
    }

    private record Plan(int calls, Duration delay) {
        static Plan of(RehearsalConfig config) {
            return new Plan(
                    Settings.inRange("calls", config.calls(), 0, 1_000_000),
                    Settings.seconds("delay.seconds", config.delay_seconds(), 0, 86_400));
        }
    }
}
