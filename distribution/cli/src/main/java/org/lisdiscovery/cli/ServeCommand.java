package org.lisdiscovery.cli;

import java.net.URI;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.LocationServer;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.embedded.StartException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs the LIS until a signal stops it. No address source is started, so this host's gateway is never asked. */
@Command(name = "serve", description = "Runs a LIS, which tells devices their location by HELD at /lis.")
final class ServeCommand implements Callable<Integer> {
    private final Console console;

    @Option(names = "--listen", paramLabel = "HOST:PORT", description = "Where to listen. Default: 127.0.0.1:5985.")
    @Nullable
    String listen;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "The certificate chain for HTTPS, as PEM or PKCS#12. Default: plain HTTP.")
    @Nullable
    String certificate;

    @Option(names = "--key", paramLabel = "FILE", description = "The private key, if the certificate's file lacks it.")
    @Nullable
    String key;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Tokens, one a line, whose holders may ask about any address. Default: nobody may.")
    @Nullable
    String tokenFile;

    @Option(
            names = "--web",
            paramLabel = "HOST:PORT",
            description = "Also serves the status page, health and metrics, on this other listener. Default: off.")
    @Nullable
    String web;

    @Mixin
    SuiteOptions options = new SuiteOptions();

    @Mixin
    PlacesOption places = new PlacesOption();

    ServeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws StartException, InterruptedException, ExecutionException {
        System.getProperties().putIfAbsent(ProxyCommand.LOG_LEVEL, "info");
        LisSuite.Builder builder = options.builder();
        ProxyCommand.set(builder, Pid.SERVER, "listen", "--listen", listen);
        ProxyCommand.set(builder, Pid.SERVER, "tls.certificate.file", "--certificate", certificate);
        ProxyCommand.set(builder, Pid.SERVER, "tls.key.file", "--key", key);
        ProxyCommand.set(builder, Pid.SERVER, "token.file", "--token-file", tokenFile);
        ProxyCommand.set(builder, Pid.WEB, "listen", "--web", web);
        new HostSettings(builder).stopBackground(builder);
        builder.parts(parts(builder));
        try (Session session = new Session(() -> Runtime.getRuntime().halt(0))) {
            LisSuite suite = session.start(builder);
            PlacesOption.requireInForce(suite, console);
            suite.locator().ready().toCompletableFuture().get();
            console.result("ready: " + where(suite, web != null));
            Session.awaitSignal();
            return 0;
        }
    }

    /** Returns where the LIS takes requests. */
    static String where(LisSuite suite, boolean webRuns) {
        Optional<URI> own = suite.service(LocationServer.class)
                .orElseThrow(() -> new IllegalStateException("the LIS did not start"))
                .url();
        if (own.isEmpty() && !webRuns) {
            throw new UsageException("the LIS is to listen on the web interface, but --web is missing");
        }
        return own.map(URI::toString).orElse("/lis on the web interface");
    }

    private Set<Part> parts(LisSuite.Builder builder) throws StartException {
        Set<Part> parts = EnumSet.noneOf(Part.class);
        parts.addAll(places.applyTo(builder));
        parts.addAll(SqlParts.of(builder));
        if (options.config != null) {
            // A file may name a places file or a database later.
            parts.addAll(List.of(Part.PLACES, Part.SQL));
        }
        if (parts.isEmpty() && options.plugins == null) {
            throw new UsageException("--places is missing: name a places file, or a database in --config");
        }
        parts.add(Part.SERVER);
        if (web != null) {
            parts.add(Part.WEB);
        }
        return parts;
    }
}
