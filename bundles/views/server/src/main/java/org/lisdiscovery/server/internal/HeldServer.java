package org.lisdiscovery.server.internal;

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
import org.lisdiscovery.api.LocationServer;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.httpserver.Access;
import org.lisdiscovery.httpserver.ConfiguredListener;
import org.lisdiscovery.httpserver.HttpError;
import org.lisdiscovery.httpserver.RouterServlet;
import org.lisdiscovery.httpserver.WebResponse;
import org.lisdiscovery.httpserver.WebRoute;
import org.lisdiscovery.httpserver.WebRouter;
import org.lisdiscovery.httpserver.held.Dereference;
import org.lisdiscovery.httpserver.held.LocationStore;
import org.lisdiscovery.pidf.XmlReader;
import org.osgi.service.cm.ManagedServiceFactory;
import org.slf4j.Logger;

/** The LIS's listener, routes and location URIs, under one configuration. */
final class HeldServer implements LocationServer, Configurable, AutoCloseable {
    private static final Logger LOG = Logs.getLogger(HeldServer.class);
    private static final String WEB_PID = "org.lisdiscovery.web";

    private final ScheduledExecutorService timer = Threads.timer("server");
    private final Results results = new Results();
    private final Consumer<String> mount;
    private final ConfiguredListener<ServerSettings> listener;
    private final LocationStore store;
    private final WebRouter router;

    /**
     * Creates the server. Nothing listens until it is configured.
     *
     * @param mount receives the PID of the listener that the {@link #servlet()} belongs on
     */
    HeldServer(
            ManagedServiceFactory runtimes,
            Supplier<Optional<Locator>> locator,
            Consumer<String> mount,
            InstantSource clock) {
        this.mount = mount;
        listener = new ConfiguredListener<>(
                ServerConfig.PID,
                ServerConfig.class,
                ServerSettings::of,
                ServerSettings::binding,
                this::accepted,
                runtimes,
                timer);
        store = new LocationStore(() -> listener.current().map(ServerSettings::uris), timer, clock);

        Supplier<ServerSettings> settings = HttpError.unlessRunning(listener::current, "the LIS");
        XmlReader xml = new XmlReader();
        LisEndpoint lis = new LisEndpoint(locator, settings, new IssuedUris(store, clock), results, xml);
        Dereference dereference = new Dereference(store, xml);
        Admission admission = new Admission(settings, new SourceRateLimiter(clock), results);
        String uri = ServerSettings.PATH + LocationStore.PATH + WebRoute.ID;
        router = new WebRouter(
                List.of(
                        new WebRoute("POST", ServerSettings.PATH, Access.OPEN, lis::answer),
                        new WebRoute("POST", ServerSettings.PATH + "/", Access.OPEN, lis::answer),
                        WebRoute.atOnce("GET", uri, Access.OPEN, request -> counted(dereference.get(request))),
                        WebRoute.atOnce("POST", uri, Access.OPEN, request -> counted(dereference.post(request)))),
                () -> admission,
                "HELD requests go to " + ServerSettings.PATH);
    }

    void configure(Map<String, Object> properties) {
        listener.configure(properties);
    }

    Servlet servlet() {
        return new RouterServlet(router);
    }

    @Override
    public Optional<URI> url() {
        return listener.url().map(root -> root.resolve(ServerSettings.PATH));
    }

    @Override
    public Map<String, Long> results() {
        return results.snapshot();
    }

    @Override
    public State configuration() {
        return listener.state();
    }

    @Override
    public void close() {
        listener.close();
        store.close();
        timer.shutdownNow();
    }

    private WebResponse counted(WebResponse dereferenced) {
        results.count(Results.DEREFERENCED);
        return dereferenced;
    }

    private void accepted(ServerSettings settings) {
        mount.accept(settings.binding().isPresent() ? ServerConfig.PID : WEB_PID);
        LOG.info("The LIS is at {}", url().map(URI::toString).orElse(ServerSettings.PATH + " of the web interface"));
    }
}
