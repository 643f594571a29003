package org.lisdiscovery.status.internal;

import io.prometheus.metrics.config.PrometheusProperties;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.Unit;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.status.RecentCall;

/** The counters and the histogram that each emergency call updates. */
final class CallMetrics {
    private static final String OTHER = "other";
    private static final List<String> USUAL_STEPS = List.of(Step.NAPTR, "http", "held", "deadline", OTHER);

    /** A plugin's steps are named after the plugin, so the number of label values needs a limit. */
    private static final int MAX_STEP_KINDS = 32;

    private static final Pattern STEP_KIND = Pattern.compile("[a-z][a-z0-9-]{0,31}");

    /** Our own settings: the JVM-wide ones belong to any other user of the Prometheus library. */
    private final PrometheusProperties properties =
            PrometheusProperties.builder().build();

    private final Counter calls = counter(
            "lis_emergency_calls_total",
            "Emergency calls, by whose location they carried and by how the lookup ended.",
            "carries",
            "outcome");
    private final Counter cacheHits =
            counter("lis_cache_hits_total", "Emergency calls whose location came from the cache.");
    private final Counter failures =
            counter("lis_step_failures_total", "Emergency calls for which a step of this kind failed.", "step");
    private final Counter missed = counter(
            "lis_uncounted_calls_total", "Emergency calls that the other metrics miss because counting fell behind.");
    private final Histogram delay = Histogram.builder(properties)
            .name("lis_call_delay_seconds")
            .help("How long emergency calls were held to find their location.")
            .unit(Unit.SECONDS)
            .classicOnly()
            .classicUpperBounds(0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 1.5, 3)
            .withoutExemplars()
            .build();

    // Guarded by this.
    private final Set<String> stepKinds = new HashSet<>(USUAL_STEPS);

    CallMetrics() {
        // Each series starts at 0. Prometheus sees no increase in one that starts at 1, and would miss the first
        // failure.
        for (Carries carries : Carries.values()) {
            for (Outcome outcome : Outcome.values()) {
                if (outcome != Outcome.FOUND) {
                    calls.initLabelValues(Wording.of(carries), Wording.of(outcome));
                }
            }
        }
        USUAL_STEPS.forEach(failures::initLabelValues);
    }

    void count(RecentCall call, Report report) {
        calls.labelValues(call.carries(), call.outcome()).inc();
        delay.observe(Unit.nanosToSeconds(call.delay().toNanos()));
        if (call.cached()) {
            cacheHits.inc();
        }
        if (!repeatsEarlierLookup(report)) {
            report.steps().stream()
                    .filter(step -> step.status() == Step.Status.FAILED)
                    .map(step -> label(step.step()))
                    .distinct()
                    .forEach(kind -> failures.labelValues(kind).inc());
        }
    }

    void countMissed(long count) {
        missed.inc(count);
    }

    long cacheHits() {
        return cacheHits.getLongValue();
    }

    List<MetricSnapshot> collect() {
        return List.of(calls.collect(), delay.collect(), cacheHits.collect(), failures.collect(), missed.collect());
    }

    /** A call served from the cache repeats the steps of the lookup that filled it. Those must not be counted twice. */
    private static boolean repeatsEarlierLookup(Report report) {
        return report.cached()
                && report.steps().stream()
                        .anyMatch(step -> step.step().equals(Step.CACHE) && step.status() == Step.Status.OK);
    }

    private synchronized String label(String kind) {
        if (stepKinds.size() < MAX_STEP_KINDS && STEP_KIND.matcher(kind).matches()) {
            stepKinds.add(kind);
        }
        return stepKinds.contains(kind) ? kind : OTHER;
    }

    private Counter counter(String name, String help, String... labels) {
        return Counter.builder(properties)
                .name(name)
                .help(help)
                .labelNames(labels)
                .withoutExemplars()
                .build();
    }
}
