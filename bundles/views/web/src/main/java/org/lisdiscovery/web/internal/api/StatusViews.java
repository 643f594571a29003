package org.lisdiscovery.web.internal.api;

import com.grack.nanojson.JsonStringWriter;
import com.grack.nanojson.JsonWriter;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lisdiscovery.api.source.PlaceDirectory;
import org.lisdiscovery.httpserver.WebRequest;
import org.lisdiscovery.httpserver.WebResponse;
import org.lisdiscovery.status.Health;
import org.lisdiscovery.status.PhoneList;
import org.lisdiscovery.status.RecentCall;
import org.lisdiscovery.status.SourceState;
import org.lisdiscovery.status.SuiteStatus;
import org.lisdiscovery.status.Totals;

/** The suite's status, for load balancers, for Prometheus and for the page. */
public final class StatusViews {
    private static final String METRICS = SuiteStatus.METRICS_TYPE.replaceFirst("; *charset=.*", "");

    private final Supplier<SuiteStatus> status;

    public StatusViews(Supplier<SuiteStatus> status) {
        this.status = status;
    }

    /**
     * Gives only the level, since this route needs no token and the reasons name addresses. A warning is status 200, as
     * calls are still served.
     */
    public WebResponse health() {
        Health.Level level = status.get().health().level();
        String json =
                JsonWriter.string().object().value("health", level.word()).end().done();
        return WebResponse.of(level == Health.Level.CRITICAL ? 503 : 200, WebResponse.JSON, json + "\n");
    }

    public WebResponse metrics() {
        return WebResponse.ok(METRICS, status.get().metrics());
    }

    public WebResponse status() {
        SuiteStatus suite = status.get();
        Health health = suite.health();
        JsonStringWriter json =
                JsonWriter.string().object().value("health", health.level().word());
        array(json, "findings", health.findings(), finding -> finding(json, finding));
        totals(json.object("totals"), suite.totals()).end();
        array(json, "sources", suite.sources(), source -> source(json, source));
        array(json, "calls", suite.calls(), call -> call(json, call));
        return WebResponse.ok(WebResponse.JSON, json.end().done() + "\n");
    }

    /** Gives one page of each directory's places. */
    public WebResponse places(WebRequest request) {
        Map<String, String> query = request.parameters(List.of("search", "offset", "limit"));
        int offset = LookupEndpoints.number(query, "offset", 0, 999_999_999).orElse(0);
        int limit = LookupEndpoints.number(query, "limit", 1, 1000).orElse(50);
        JsonStringWriter json = JsonWriter.string().object();
        array(json, "directories", status.get().directories(), directory -> {
            overview(json, directory.overview());
            List<PlaceDirectory.Listing> page = directory.list(query.getOrDefault("search", ""), offset, limit + 1);
            array(json, "places", page.stream().limit(limit).toList(), place -> place(json, place));
            json.value("more", page.size() > limit);
        });
        return WebResponse.ok(WebResponse.JSON, json.end().done() + "\n");
    }

    /** Gives the registered phones that a call would not locate. */
    public WebResponse phones(WebRequest request) {
        int limit = LookupEndpoints.number(request.parameters(List.of("limit")), "limit", 1, 10_000)
                .orElse(100);
        PhoneList list = status.get().phones(limit);
        JsonStringWriter json = JsonWriter.string()
                .object()
                .value("enabled", list.enabled())
                .value("registered", list.registered())
                .value("unlocated", list.unlocated())
                .value("unchecked", list.unchecked())
                .value("incomplete", list.incomplete())
                .value("more", list.unlocated() > list.phones().size())
                .value("summary", list.summary());
        array(json, "phones", list.phones(), phone -> phone(json, phone));
        return WebResponse.ok(WebResponse.JSON, json.end().done() + "\n");
    }

    private static void phone(JsonStringWriter json, PhoneList.Entry phone) {
        json.value("user", phone.user())
                .value("address", phone.address().orElse(null))
                .value("userAgent", phone.userAgent())
                .value(
                        "expires",
                        phone.expires().truncatedTo(ChronoUnit.SECONDS).toString())
                .value("carries", phone.carries())
                .value("reason", phone.reason())
                .value("header", phone.header().orElse(null))
                .value("row", phone.row().orElse(null));
    }

    private static void overview(JsonStringWriter json, PlaceDirectory.Overview data) {
        json.value("source", data.source())
                .value("origin", data.origin())
                .value("loaded", data.loaded().map(Instant::toString).orElse(null))
                .value("rows", data.rows())
                .array("faults", data.faults())
                .array("warnings", data.warnings());
    }

    private static void place(JsonStringWriter json, PlaceDirectory.Listing place) {
        json.value("row", place.row())
                .value("name", place.name())
                .value("site", place.site())
                .array("matches", place.matches())
                .value("summary", place.summary());
    }

    private static void finding(JsonStringWriter json, Health.Finding finding) {
        json.value("check", finding.check())
                .value("level", finding.level().word())
                .value("reason", finding.reason())
                .value("advice", finding.advice().orElse(null));
    }

    private static JsonStringWriter totals(JsonStringWriter json, Totals totals) {
        json.value("calls", totals.calls())
                .value("callsWithoutLocation", totals.callsWithoutLocation())
                .value("cacheHits", totals.cacheHits())
                .value("lookupsInFlight", totals.lookupsInFlight())
                .value("cachedLocations", totals.cachedLocations());
        return totals.hostLocationAge()
                .map(age -> json.value("hostLocationAgeSeconds", age.toSeconds()))
                .orElseGet(() -> json.nul("hostLocationAgeSeconds"));
    }

    private static void source(JsonStringWriter json, SourceState source) {
        json.value("name", source.name())
                .value("gives", source.gives())
                .value("selected", source.selected())
                .value("lastResult", source.lastResult().orElse(null));
    }

    private static void call(JsonStringWriter json, RecentCall call) {
        json.value("time", call.time().truncatedTo(ChronoUnit.MILLIS).toString())
                .value("callId", call.callId())
                .value("caller", call.caller())
                .value("carries", call.carries())
                .value("outcome", call.outcome())
                .value("cached", call.cached())
                .value("millis", BigDecimal.valueOf(call.delay().toNanos() / 100_000, 1))
                .value("reason", call.reason().orElse(null));
    }

    private static <T> void array(JsonStringWriter json, String key, List<T> items, Consumer<T> members) {
        json.array(key);
        for (T item : items) {
            json.object();
            members.accept(item);
            json.end();
        }
        json.end();
    }
}
