package org.lisdiscovery.cli;

import java.util.ArrayList;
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

/** Runs until a signal stops it, and meanwhile follows the directories of --config and --plugins. */
@Command(name = "proxy", description = "Runs a SIP proxy, on UDP and TCP, that adds location to emergency calls.")
final class ProxyCommand implements Callable<Integer> {

    static final String LOG_LEVEL = "org.slf4j.simpleLogger.defaultLogLevel";

    private final Console console;

    @Mixin
    ProxyOptions proxy = new ProxyOptions();

    ProxyCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws StartException, InterruptedException {
        System.getProperties().putIfAbsent(LOG_LEVEL, "info");
        LisSuite.Builder builder = proxy.builder();
        if (builder.settings(Pid.PROXY).getOrDefault("next.hops", "").isBlank()) {
            throw new UsageException("--next-hop is missing: say where calls go, as in --next-hop sip:192.0.2.1:5060");
        }
        HostSettings host = new HostSettings(builder);
        Set<Part> parts = proxy.locatingParts(builder, host);
        parts.addAll(proxy.servingParts(builder, console));
        builder.parts(parts);
        // A signal is how a proxy is meant to end, so a service manager must not see 143 and take it for a failure.
        try (Session session = new Session(() -> Runtime.getRuntime().halt(0))) {
            LisSuite suite = session.start(builder);
            proxy.options.checkSources(host.unknownSources(suite), console);
            PlacesOption.awaitFirstReading(suite);
            List<String> sockets = new ArrayList<>(awaitReady(suite, proxy.listen == null ? Pid.PROXY : "--listen"));
            if (proxy.serve != null) {
                sockets.add(ServeCommand.where(suite, proxy.web != null));
            }
            console.result("ready: " + String.join(", ", sockets));
            Session.awaitSignal();
            return 0;
        }
    }

    /** Waits until calls can be served, and returns what the proxy listens on. An error names {@code origin}. */
    static List<String> awaitReady(LisSuite suite, String origin) throws InterruptedException {
        SipProxy service =
                suite.service(SipProxy.class).orElseThrow(() -> new IllegalStateException("the proxy did not start"));
        try {
            return service.ready().toCompletableFuture().get();
        } catch (ExecutionException e) {
            throw new UsageException(origin + ": " + Failures.describe(e));
        }
    }

    static void set(LisSuite.Builder builder, String pid, String key, String option, @Nullable String value) {
        if (value != null) {
            builder.set(pid, key, SuiteOptions.given(option, value), option);
        }
    }
}
