package org.lisdiscovery.report;

import com.grack.nanojson.JsonStringWriter;
import com.grack.nanojson.JsonWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lisdiscovery.api.Lis;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.api.SourcedAddress;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;

/** A report for programs. Every key is always there, null or empty where there is nothing; keys are never renamed. */
public final class ReportJson {
    private ReportJson() {}

    /** Returns one object on one line. It holds the location, so keep it out of logs. */
    public static String of(Report report) {
        Optional<Lis> lis = report.lis();
        Optional<Location.Value> value = report.location().flatMap(Location::value);
        List<URI> uris = report.location()
                .flatMap(Location::reference)
                .map(Location.Reference::uris)
                .orElse(List.of());

        JsonStringWriter json = JsonWriter.string().object();
        json.value("outcome", word(report.outcome()));
        target(json, report.target());
        text(json, "lis", lis.map(Lis::uri).map(URI::toString));
        text(json, "domain", lis.flatMap(Lis::domain));
        text(json, "address", lis.flatMap(Lis::address).map(IpAddresses::format));
        text(json, "source", report.source());
        text(json, "place", report.place().map(Place::name));
        text(json, "match", ReportText.match(report));
        text(json, "summary", value.map(Location.Value::summary).filter(summary -> !summary.isEmpty()));
        json.array("locationUris", uris.stream().map(URI::toString).toList());
        text(json, "pidf", value.map(Location.Value::pidf));
        report.route().ifPresentOrElse(route -> route(json, route), () -> json.nul("route"));
        text(json, "advice", report.advice());
        json.value("cached", report.cached()).value("millis", millis(report.elapsed()));
        addresses(json, report.addresses());
        steps(json, report.steps());
        return json.end().done();
    }

    private static void target(JsonStringWriter json, Target target) {
        json.object("target");
        text(json, "address", target.address().map(IpAddresses::format));
        target.port().ifPresentOrElse(port -> json.value("port", port.number()), () -> json.nul("port"));
        text(json, "transport", target.port().map(port -> word(port.transport())));
        json.end();
    }

    private static void route(JsonStringWriter json, Route route) {
        json.object("route")
                .value("service", route.service())
                .value("uri", route.uri().toString())
                .value("source", route.source())
                .end();
    }

    private static void addresses(JsonStringWriter json, List<SourcedAddress> addresses) {
        json.array("addresses");
        for (SourcedAddress address : addresses) {
            json.object()
                    .value("address", IpAddresses.format(address.address()))
                    .value("source", address.source())
                    .end();
        }
        json.end();
    }

    private static void steps(JsonStringWriter json, List<Step> steps) {
        json.array("steps");
        for (Step step : steps) {
            json.object()
                    .value("step", step.step())
                    .value("subject", step.subject())
                    .value("status", word(step.status()))
                    .value("result", step.result())
                    .value("millis", millis(step.elapsed()))
                    .end();
        }
        json.end();
    }

    private static void text(JsonStringWriter json, String key, Optional<String> text) {
        text.ifPresentOrElse(present -> json.value(key, present), () -> json.nul(key));
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static BigDecimal millis(Duration elapsed) {
        return BigDecimal.valueOf(elapsed.toNanos(), 6).setScale(1, RoundingMode.HALF_UP);
    }
}
