package org.lisdiscovery.cli;

import static org.lisdiscovery.cli.ProxyCommand.set;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.embedded.StartException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code lis proxy}. {@code lis call} takes them too, so that one command line serves both. */
final class ProxyOptions {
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
            names = "--test-number",
            paramLabel = "NUMBER",
            description = "A number that your carrier answers as a test, such as 933. Repeatable. Default: none.")
    List<String> testNumbers = new ArrayList<>();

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

    LisSuite.Builder builder() throws StartException {
        LisSuite.Builder builder = options.builder();
        set(builder, Pid.PROXY, "listen", "--listen", listen);
        SuiteOptions.setList(builder, Pid.PROXY, "next.hops", "--next-hop", nextHops, text -> text);
        SuiteOptions.setList(builder, Pid.PROXY, "allow", "--allow", allow, text -> text);
        SuiteOptions.setList(builder, Pid.SIP, "test.dial.strings", "--test-number", testNumbers, text -> text);
        set(builder, Pid.SIP, "convey", "--convey", convey);
        set(builder, Pid.SIP, "default.location.file", "--default-location", defaultLocation);
        set(builder, Pid.LOCATOR, "cache.seconds", "--cache-seconds", cacheSeconds);
        set(builder, Pid.WEB, "listen", "--web", web);
        set(builder, Pid.SERVER, "listen", "--serve", serve);
        return builder;
    }

    /** Returns the parts that listen or send, which a dry run leaves out. */
    Set<Part> servingParts(LisSuite.Builder builder, Console console) throws StartException {
        Set<Part> parts = EnumSet.of(Part.PROXY);
        if (web != null) {
            parts.add(Part.WEB);
        }
        if (serve != null) {
            parts.add(Part.SERVER);
        }
        parts.addAll(alerts.applyTo(builder));
        parts.addAll(rehearsal.parts(builder, options, console));
        return parts;
    }

    /** Returns the parts that decide what a call carries. */
    Set<Part> locatingParts(LisSuite.Builder builder, HostSettings host) throws StartException {
        Set<Part> parts = EnumSet.of(Part.SIP);
        parts.addAll(places.applyTo(builder));
        parts.addAll(routing.applyTo(builder));
        parts.addAll(SqlParts.of(builder));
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
}
