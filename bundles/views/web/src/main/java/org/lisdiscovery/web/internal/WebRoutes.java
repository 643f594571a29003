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
import org.lisdiscovery.httpserver.Access;
import org.lisdiscovery.httpserver.HttpError;
import org.lisdiscovery.httpserver.WebResponse;
import org.lisdiscovery.httpserver.WebRoute;
import org.lisdiscovery.httpserver.held.Dereference;
import org.lisdiscovery.httpserver.held.LocationStore;
import org.lisdiscovery.pidf.XmlReader;
import org.lisdiscovery.status.SuiteStatus;
import org.lisdiscovery.web.internal.api.LookupEndpoints;
import org.lisdiscovery.web.internal.api.StatusViews;

/** Every route, and who may use it. A test keeps {@code openapi.json} in step with this table. */
final class WebRoutes {
    private WebRoutes() {}

    static List<WebRoute> of(
            Supplier<Optional<Locator>> locator,
            Supplier<Optional<SuiteStatus>> status,
            LocationStore store,
            InstantSource clock) {
        XmlReader xml = new XmlReader();
        LookupEndpoints lookups = new LookupEndpoints(HttpError.unlessRunning(locator, "the locator"), status);
        StatusViews views = new StatusViews(HttpError.unlessRunning(status, "lis-status"));
        HeldEndpoint held = new HeldEndpoint(locator, store, xml, clock);
        Dereference dereference = new Dereference(store, xml);
        return List.of(
                file("/", "index.html", "text/html"),
                file("/assets/page.css", "page.css", "text/css"),
                file("/assets/page.js", "page.js", "text/javascript"),
                file("/assets/dom.js", "dom.js", "text/javascript"),
                file("/assets/status.js", "status.js", "text/javascript"),
                file("/assets/places.js", "places.js", "text/javascript"),
                file("/assets/phones.js", "phones.js", "text/javascript"),
                file("/assets/trace.js", "trace.js", "text/javascript"),
                file("/assets/icon.svg", "icon.svg", "image/svg+xml"),
                file("/api/v1/openapi.json", "openapi.json", "application/json"),
                WebRoute.atOnce("GET", "/health", Access.OPEN, request -> views.health()),
                WebRoute.atOnce("GET", "/metrics", Access.METRICS, request -> views.metrics()),
                WebRoute.atOnce("GET", "/api/v1/status", Access.TOKEN, request -> views.status()),
                WebRoute.atOnce("GET", "/api/v1/places", Access.TOKEN, views::places),
                WebRoute.atOnce("GET", "/api/v1/phones", Access.TOKEN, views::phones),
                new WebRoute("GET", "/api/v1/discover", Access.TOKEN, lookups::discover),
                new WebRoute("GET", "/api/v1/locate", Access.TOKEN, lookups::locate),
                new WebRoute("POST", "/held", Access.TOKEN, held::answer),
                // Holding the URI is the authorisation (RFC 6753 §4.1).
                WebRoute.atOnce("GET", LocationStore.PATH + WebRoute.ID, Access.OPEN, dereference::get),
                WebRoute.atOnce("POST", LocationStore.PATH + WebRoute.ID, Access.OPEN, dereference::post));
    }

    private static WebRoute file(String path, String name, String mediaType) {
        try (InputStream in = Objects.requireNonNull(WebRoutes.class.getResourceAsStream("/web/" + name), name)) {
            WebResponse reply = WebResponse.ok(mediaType, new String(in.readAllBytes(), StandardCharsets.UTF_8));
            return WebRoute.atOnce("GET", path, Access.OPEN, request -> reply);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
