package org.lisdiscovery.web.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.pidf.XmlReader;
import org.lisdiscovery.status.SuiteStatus;
import org.lisdiscovery.web.internal.api.Lookups;
import org.lisdiscovery.web.internal.api.StatusViews;
import org.lisdiscovery.web.internal.held.Dereference;
import org.lisdiscovery.web.internal.held.HeldEndpoint;
import org.lisdiscovery.web.internal.held.LocationStore;
import org.lisdiscovery.web.internal.http.Access;
import org.lisdiscovery.web.internal.http.Refusal;
import org.lisdiscovery.web.internal.http.Reply;
import org.lisdiscovery.web.internal.http.Route;

/** Every route, and who may use it. A test keeps {@code openapi.json} in step with this table. */
final class Routes {
    private Routes() {}

    static List<Route> of(
            Supplier<Optional<Locator>> locator,
            Supplier<Optional<SuiteStatus>> status,
            LocationStore store,
            InstantSource clock) {
        XmlReader xml = new XmlReader();
        Lookups lookups = new Lookups(Refusal.unlessRunning(locator, "the locator"), status);
        StatusViews views = new StatusViews(Refusal.unlessRunning(status, "lis-status"));
        HeldEndpoint held = new HeldEndpoint(locator, store, xml, clock);
        Dereference dereference = new Dereference(store, xml);
        return List.of(
                file("/", "index.html", "text/html"),
                file("/assets/page.css", "page.css", "text/css"),
                file("/assets/page.js", "page.js", "text/javascript"),
                file("/assets/dom.js", "dom.js", "text/javascript"),
                file("/assets/status.js", "status.js", "text/javascript"),
                file("/assets/trace.js", "trace.js", "text/javascript"),
                file("/assets/icon.svg", "icon.svg", "image/svg+xml"),
                file("/api/v1/openapi.json", "openapi.json", "application/json"),
                Route.atOnce("GET", "/health", Access.OPEN, request -> views.health()),
                Route.atOnce("GET", "/metrics", Access.METRICS, request -> views.metrics()),
                Route.atOnce("GET", "/api/v1/status", Access.TOKEN, request -> views.status()),
                new Route("GET", "/api/v1/discover", Access.TOKEN, lookups::discover),
                new Route("GET", "/api/v1/locate", Access.TOKEN, lookups::locate),
                new Route("POST", "/held", Access.TOKEN, held::answer),
                // Holding the URI is the authorisation (RFC 6753 §4.1).
                Route.atOnce("GET", LocationStore.PATH + Route.ID, Access.OPEN, dereference::get),
                Route.atOnce("POST", LocationStore.PATH + Route.ID, Access.OPEN, dereference::post));
    }

    private static Route file(String path, String name, String mediaType) {
        try (InputStream in = Objects.requireNonNull(Routes.class.getResourceAsStream("/web/" + name), name)) {
            Reply reply = Reply.ok(mediaType, new String(in.readAllBytes(), StandardCharsets.UTF_8));
            return Route.atOnce("GET", path, Access.OPEN, request -> reply);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
