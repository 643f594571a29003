package org.lisdiscovery.status.internal;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.lisdiscovery.api.LocationServer;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.spi.ListenerStatus;
import org.lisdiscovery.spi.ListenerStatus.ResultCounter;
import org.lisdiscovery.spi.PhoneSurvey.Census;
import org.lisdiscovery.status.Health;
import org.lisdiscovery.status.Totals;

/** Writes the metrics in Prometheus text format. */
final class Exposition {
    private static final String CARRIES = "carries";

    private Exposition() {}

    static String of(
            CallMetrics calls,
            Health health,
            Totals totals,
            Optional<Census> phones,
            Optional<LocationServer> lis,
            List<ListenerStatus.Snapshot> listeners) {
        List<MetricSnapshot> all = new ArrayList<>(calls.collect());
        all.add(health(health));
        all.add(droppedLogLines());
        lis.map(server -> new ResultCounter(
                        "lis_server_requests", "Requests to our own LIS, by their result.", server.results()))
                .ifPresent(requests -> all.add(byResult(requests)));
        listeners.forEach(listener -> all.add(byResult(listener.counter())));
        phones.map(Exposition::phones).ifPresent(all::addAll);
        all.add(gauge("lis_lookups_in_flight", "Lookups that are under way.", totals.lookupsInFlight()));
        all.add(gauge("lis_cached_locations", "Callers' locations in the cache.", (double) totals.cachedLocations()));
        totals.hostLocationAge()
                .map(age -> gauge(
                        "lis_host_location_age_seconds",
                        "Age of this host's location; absent while it has none.",
                        (double) age.toSeconds()))
                .ifPresent(all::add);
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try {
            PrometheusTextFormatWriter.create().write(text, new MetricSnapshots(all));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString(StandardCharsets.UTF_8);
    }

    private static CounterSnapshot droppedLogLines() {
        return CounterSnapshot.builder()
                .name("lis_log_lines_dropped")
                .help("Log lines that were dropped because the log did not keep up.")
                .dataPoint(CounterDataPointSnapshot.builder()
                        .value((double) Logs.dropped())
                        .build())
                .build();
    }

    private static CounterSnapshot byResult(ResultCounter counts) {
        CounterSnapshot.Builder counter =
                CounterSnapshot.builder().name(counts.name()).help(counts.help());
        counts.results()
                .forEach((result, count) -> counter.dataPoint(CounterDataPointSnapshot.builder()
                        .labels(Labels.of("result", result))
                        .value(count.doubleValue())
                        .build()));
        return counter.build();
    }

    private static GaugeSnapshot health(Health health) {
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name("lis_health").help("Each check's level: 0 ok, 1 warning, 2 critical.");
        health.findings().stream()
                .collect(Collectors.toMap(Health.Finding::check, finding -> number(finding.level()), Math::max))
                .forEach((check, level) -> gauge.dataPoint(point(level, Labels.of("check", check))));
        return gauge.build();
    }

    private static List<GaugeSnapshot> phones(Census census) {
        return List.of(
                GaugeSnapshot.builder()
                        .name("lis_registered_phones")
                        .help("Registered phones, by the location that their emergency call would carry.")
                        .dataPoint(point(census.located(), Labels.of(CARRIES, "located")))
                        .dataPoint(point(census.onlyDefault(), Labels.of(CARRIES, "default")))
                        .dataPoint(point(census.withoutLocation(), Labels.of(CARRIES, "none")))
                        .dataPoint(point(census.unchecked(), Labels.of(CARRIES, "unchecked")))
                        .build(),
                gauge(
                        "lis_registered_phones_incomplete",
                        "1 while some registered phones are not counted, for lack of room.",
                        census.incomplete() ? 1 : 0));
    }

    private static int number(Health.Level level) {
        return switch (level) {
            case OK -> 0;
            case WARNING -> 1;
            case CRITICAL -> 2;
        };
    }

    private static GaugeSnapshot gauge(String name, String help, double value) {
        return GaugeSnapshot.builder()
                .name(name)
                .help(help)
                .dataPoint(point(value, Labels.EMPTY))
                .build();
    }

    private static GaugeDataPointSnapshot point(double value, Labels labels) {
        return GaugeDataPointSnapshot.builder().value(value).labels(labels).build();
    }
}
