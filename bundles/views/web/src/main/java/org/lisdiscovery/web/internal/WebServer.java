package org.lisdiscovery.web.internal;

import jakarta.servlet.Servlet;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.spi.LocationPublisher;
import org.lisdiscovery.status.SuiteStatus;
import org.lisdiscovery.web.internal.held.LocationStore;
import org.lisdiscovery.web.internal.http.HttpError;
import org.lisdiscovery.web.internal.http.RouterServlet;
import org.lisdiscovery.web.internal.http.WebRoute;
import org.lisdiscovery.web.internal.http.WebRouter;
import org.osgi.service.cm.ManagedServiceFactory;
import org.slf4j.Logger;

/** The listener, the routes and the location URIs, under one configuration. */
public final class WebServer implements Configurable, AutoCloseable {
    private static final Logger LOG = Logs.getLogger(WebServer.class);

    private final Configured<WebSettings> configured = new Configured<>(WebConfig.PID, WebConfig.class, this::apply);
    private final ScheduledExecutorService timer = Threads.timer("web");
    private final Consumer<Optional<LocationPublisher>> offer;
    private final LocationStore store;
    private final WebRouter router;
    private final WebListener listener; // guarded by this
    private @Nullable InetSocketAddress awaited; // guarded by this
    private @Nullable Future<?> retry; // guarded by this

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
        listener = new WebListener(runtimes);
        store = new LocationStore(() -> configured.current().flatMap(WebSettings::uris), timer, clock);
        router = new WebRouter(
                WebRoutes.of(locator, status, store, clock),
                HttpError.unlessRunning(
                        () -> configured.current().map(WebSettings::accessPolicy), "the web interface"));
    }

    public synchronized void configure(Map<String, Object> properties) {
        stopWaiting();
        configured.update(properties).ifPresent(settings -> {
            warnOfPlainText(settings);
            offer.accept(settings.uris().map(terms -> store));
        });
        InetSocketAddress address = awaited;
        if (address != null) {
            retry = timer.scheduleWithFixedDelay(() -> retry(address, properties), 1, 1, TimeUnit.SECONDS);
        }
    }

    public Servlet servlet() {
        return new RouterServlet(router);
    }

    /** Returns the URL of the status page, if the server is listening. */
    public synchronized Optional<URI> url() {
        return listener.url();
    }

    List<WebRoute> routes() {
        return router.routes();
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    @Override
    public synchronized void close() {
        stopWaiting();
        offer.accept(Optional.empty());
        listener.close();
        store.close();
        timer.shutdownNow();
    }

    /** A configuration is accepted only once its listener is up, so that no dead location URI is given out. */
    private WebSettings apply(WebConfig config) {
        WebSettings settings = WebSettings.of(config);
        try {
            listener.moveTo(settings.address(), settings.key());
            return settings;
        } catch (BadSettingException e) {
            awaited = WebListener.isFree(settings.address()) ? null : settings.address();
            throw e;
        }
    }

    private synchronized void retry(InetSocketAddress address, Map<String, Object> properties) {
        // Compared by identity, since a later configuration may wait for an equal address.
        @SuppressWarnings("ReferenceEquality")
        boolean stillWanted = address == awaited;
        if (stillWanted && WebListener.isFree(address)) {
            configure(properties);
        }
    }

    private void stopWaiting() {
        awaited = null;
        if (retry != null) {
            retry.cancel(false);
        }
    }

    private static void warnOfPlainText(WebSettings settings) {
        if (settings.key().isEmpty() && !settings.address().getAddress().isLoopbackAddress()) {
            LOG.warn("{}: without tls.key.file, tokens and locations cross the network as plain text", WebConfig.PID);
        }
    }
}
