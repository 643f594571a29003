package org.lisdiscovery.locator.internal;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.HostLocationListener;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;
import org.slf4j.Logger;

/** Tells applications when this host's location changes. Each listener has a thread, so it holds up nobody. */
final class HostListeners implements AutoCloseable {
    private static final Logger LOG = Logs.getLogger(HostListeners.class);

    // Guarded by this.
    private final IdentityHashMap<HostLocationListener, ExecutorService> threads = new IdentityHashMap<>();
    private @Nullable Report latest;

    synchronized void add(HostLocationListener listener) {
        ThreadPoolExecutor thread = new ThreadPoolExecutor(
                1,
                1,
                5,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(1),
                Threads.named("listener"),
                new ThreadPoolExecutor.DiscardOldestPolicy());
        thread.allowCoreThreadTimeOut(true);
        threads.put(listener, thread);
        if (latest != null) {
            tell(listener, thread, latest);
        }
    }

    synchronized void remove(HostLocationListener listener) {
        Optional.ofNullable(threads.remove(listener)).ifPresent(ExecutorService::shutdownNow);
    }

    synchronized Optional<Report> latest() {
        return Optional.ofNullable(latest);
    }

    /** Stores the latest report, and tells the listeners if its location differs from the one before. */
    synchronized void update(Report report) {
        boolean changed = latest == null || !comparable(latest).equals(comparable(report));
        boolean wasLocated = latest != null && latest.location().isPresent();
        if (report.location().isPresent() && !wasLocated) {
            LOG.info("This host is located by {}", report.lis().orElseThrow().uri());
        } else if (report.location().isEmpty() && changed) {
            LOG.warn("This host has no location. {}", report.advice().orElseGet(() -> results(report)));
        }
        latest = report;
        if (changed) {
            threads.forEach((listener, thread) -> tell(listener, thread, report));
        }
    }

    @Override
    public synchronized void close() {
        threads.values().forEach(ExecutorService::shutdownNow);
        threads.clear();
    }

    private static void tell(HostLocationListener listener, ExecutorService thread, Report report) {
        thread.execute(() -> {
            try {
                listener.hostLocationChanged(report);
            } catch (RuntimeException e) {
                // The exception's message is not logged, because it may hold the location.
                LOG.warn(
                        "{} threw {}",
                        listener.getClass().getName(),
                        e.getClass().getName());
            }
        });
    }

    /** Returns the reason for a dropped location, whose report has steps but no advice. */
    private static String results(Report report) {
        return report.steps().stream().map(Step::result).collect(Collectors.joining("; "));
    }

    /** Returns the summary and the URIs. The document cannot be compared, because its timestamp differs each time. */
    private static Optional<List<Optional<?>>> comparable(Report report) {
        return report.location()
                .map(location -> List.of(
                        location.value().map(value -> value.summary().isEmpty() ? value.pidf() : value.summary()),
                        location.reference().map(Location.Reference::uris)));
    }
}
