package org.lisdiscovery.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.sip.SipProxy;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.embedded.StartException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs until a signal stops it, and meanwhile follows the directories of --config and --plugins. */
@Command(name = "proxy", description = "Runs a SIP proxy, on UDP and TCP, that adds location to emergency calls.")
final class ProxyCommand implements Callable<Integer> {

    static final String LOG_LEVEL = "org.slf4j.simpleLogger.defaultLogLevel";

    private final Console console;

    @Option(names = "--listen", paramLabel = "HOST:PORT", description = "Where to listen. Default: 127.0.0.1:5060.")
    @Nullable
    String listen;

    @Option(
            names = "--next-hop",
            paramLabel = "sip:HOST:PORT",
            description = "Where calls go. Repeat it for one to try when the first fails.")
    List<String> nextHops = new ArrayList<>();

    @Option(
            names = "--allow",
            paramLabel = "CIDR",
            description =
                    "A network that may call. Anybody else can make only emergency calls. Repeatable. Default: all.")
    List<String> allow = new ArrayList<>();

    @Option(
            names = "--convey",
            paramLabel = "HOW",
            description = "How a call carries its location: auto, value, reference or both. Default: auto.")
    @Nullable
    String convey;

    @Option(
            names = "--default-location",
            paramLabel = "FILE",
            description = "A PIDF-LO document for calls whose caller is not found. Default: none.")
    @Nullable
    String defaultLocation;

    @Option(
            names = "--cache-seconds",
            paramLabel = "N",
            description = "How long a caller's location is kept; 0: every call gets its own HELD request. Default: 60.")
    @Nullable
    String cacheSeconds;

    @Option(
            names = "--web",
            paramLabel = "HOST:PORT",
            description = "Also serves the status page, the JSON API, HELD and metrics there. Default: off.")
    @Nullable
    String web;

    @Option(
            names = "--serve",
            paramLabel = "HOST:PORT|web",
            description =
                    "Also runs a LIS at /lis, as 'lis serve' does: there, or on the listener of --web. Default: off.")
    @Nullable
    String serve;

    @Mixin
    SuiteOptions options = new SuiteOptions();

    @Mixin
    PlacesOption places = new PlacesOption();

    @Mixin
    AlertOptions alerts = new AlertOptions();

    @Mixin
    RoutingOptions routing = new RoutingOptions();

    @Mixin
    RehearsalOption rehearsal = new RehearsalOption();

    ProxyCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws StartException, InterruptedException {
        System.getProperties().putIfAbsent(LOG_LEVEL, "info");
        LisSuite.Builder builder = builder();
        HostSettings host = new HostSettings(builder);
        Set<Part> parts = parts(host);
        parts.addAll(places.applyTo(builder));
        parts.addAll(routing.applyTo(builder));
        parts.addAll(alerts.applyTo(builder));
        parts.addAll(SqlParts.of(builder));
        parts.addAll(rehearsal.parts(builder, options, console));
        builder.parts(parts);
        // A signal is how a proxy is meant to end, so a service manager must not see 143 and take it for a failure.
        try (Session session = new Session(() -> Runtime.getRuntime().halt(0))) {
            LisSuite suite = session.start(builder);
            options.checkSources(host.unknownSources(suite), console);
            PlacesOption.awaitFirstReading(suite);
            List<String> sockets = new ArrayList<>(awaitReady(suite, listen == null ? Pid.PROXY : "--listen"));
            if (serve != null) {
                sockets.add(ServeCommand.where(suite, web != null));
            }
            console.result("ready: " + String.join(", ", sockets));
            Session.awaitSignal();
            return 0;
        }
    }

    /** Waits until calls can be served, and returns what the proxy listens on. An error names {@code origin}. */
    static List<String> awaitReady(LisSuite suite, String origin) throws InterruptedException {
        SipProxy proxy =
                suite.service(SipProxy.class).orElseThrow(() -> new IllegalStateException("the proxy did not start"));
        try {
            return proxy.ready().toCompletableFuture().get();
        } catch (ExecutionException e) {
            throw new UsageException(origin + ": " + Failures.describe(e));
        }
    }

    private LisSuite.Builder builder() throws StartException {
        LisSuite.Builder builder = options.builder();
        set(builder, Pid.PROXY, "listen", "--listen", listen);
        SuiteOptions.setList(builder, Pid.PROXY, "next.hops", "--next-hop", nextHops, text -> text);
        SuiteOptions.setList(builder, Pid.PROXY, "allow", "--allow", allow, text -> text);
        set(builder, Pid.SIP, "convey", "--convey", convey);
        set(builder, Pid.SIP, "default.location.file", "--default-location", defaultLocation);
        set(builder, Pid.LOCATOR, "cache.seconds", "--cache-seconds", cacheSeconds);
        set(builder, Pid.WEB, "listen", "--web", web);
        set(builder, Pid.SERVER, "listen", "--serve", serve);

        if (builder.settings(Pid.PROXY).getOrDefault("next.hops", "").isBlank()) {
            throw new UsageException("--next-hop is missing: say where calls go, as in --next-hop sip:192.0.2.1:5060");
        }
        return builder;
    }

    private Set<Part> parts(HostSettings host) {
        Set<Part> parts = EnumSet.of(Part.PROXY);
        if (web != null) {
            parts.add(Part.WEB);
        }
        if (serve != null) {
            parts.add(Part.SERVER);
        }
        if (options.config != null) {
            // A file may turn routing on, or name a places file or a database, later.
            parts.addAll(List.of(Part.LOST, Part.DHCP, Part.PLACES, Part.SQL));
        }
        if (options.config != null && options.sources.isEmpty()) {
            // A file may list a site or select another source later.
            parts.addAll(Part.sources());
        } else if (options.config != null || host.mayRunInBackground()) {
            parts.addAll(host.sources());
        }
        return parts;
    }

    static void set(LisSuite.Builder builder, String pid, String key, String option, @Nullable String value) {
        if (value != null) {
            builder.set(pid, key, SuiteOptions.given(option, value), option);
        }
    }
}
