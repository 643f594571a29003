package org.lisdiscovery.web.internal;

import jakarta.servlet.Servlet;
import java.net.URI;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.httpserver.ConfiguredListener;
import org.lisdiscovery.httpserver.HttpError;
import org.lisdiscovery.httpserver.RouterServlet;
import org.lisdiscovery.httpserver.WebRoute;
import org.lisdiscovery.httpserver.WebRouter;
import org.lisdiscovery.httpserver.held.LocationStore;
import org.lisdiscovery.spi.LocationPublisher;
import org.lisdiscovery.status.SuiteStatus;
import org.osgi.service.cm.ManagedServiceFactory;
import org.slf4j.Logger;

/** The listener, the routes and the location URIs, under one configuration. */
public final class WebServer implements Configurable, AutoCloseable {
    private static final Logger LOG = Logs.getLogger(WebServer.class);

    private final ScheduledExecutorService timer = Threads.timer("web");
    private final Consumer<Optional<LocationPublisher>> offer;
    private final LocationStore store;
    private final WebRouter router;
    private final ConfiguredListener<WebSettings> listener;

    /**
     * Creates the server. Nothing listens until it is configured.
     *
     * @param runtimes the factory of Felix HTTP runtimes
     * @param offer receives the publisher of location URIs while {@code public.url} is set, and nothing otherwise
     */
    public WebServer(
            ManagedServiceFactory runtimes,
            Supplier<Optional<Locator>> locator,
            Supplier<Optional<SuiteStatus>> status,
            Consumer<Optional<LocationPublisher>> offer,
            InstantSource clock) {
        this.offer = offer;
        listener = new ConfiguredListener<>(
                WebConfig.PID,
                WebConfig.class,
                WebSettings::of,
                settings -> Optional.of(settings.binding()),
                this::accepted,
                runtimes,
                timer);
        store = new LocationStore(() -> listener.current().flatMap(WebSettings::uris), timer, clock);
        router = new WebRouter(
                WebRoutes.of(locator, status, store, clock),
                HttpError.unlessRunning(() -> listener.current().map(WebSettings::accessPolicy), "the web interface"),
                "/api/v1/openapi.json lists them");
    }

    public void configure(Map<String, Object> properties) {
        listener.configure(properties);
    }

    public Servlet servlet() {
        return new RouterServlet(router);
    }

    /** Returns the URL of the status page, if the server is listening. */
    public Optional<URI> url() {
        return listener.url();
    }

    List<WebRoute> routes() {
        return router.routes();
    }

    @Override
    public State configuration() {
        return listener.state();
    }

    @Override
    public void close() {
        listener.close();
        offer.accept(Optional.empty());
        store.close();
        timer.shutdownNow();
    }

    private void accepted(WebSettings settings) {
        url().ifPresent(page -> LOG.info("The status page is at {}", page));
        offer.accept(settings.uris().map(terms -> store));
    }
}
