package org.lisdiscovery.itests.lab;

import static org.lisdiscovery.itests.lab.harness.LisServer.uri;

import java.util.stream.Stream;

/** Where a hosted proxy's callers come from. Each is a /24 with its own LIS, and no shorter name has a record. */
enum AccessNetwork {
    HANGING(uri("/hang")),
    BEHIND_SILENT_DNS(uri("/held")),
    BEHIND_REFUSING_DNS(uri("/held")),
    REDIRECTING(uri("/redirect")),
    DIGEST("https://digest.isp.example/digest"),
    VALUE_ONLY(uri("/valueonly")),
    BAD_URI(uri("/baduri")),
    DRIPPING(uri("/drip"), "TIMED_OUT"),
    BROKEN(uri("/500"), "HTTP status 500"),
    GARBAGE(uri("/garbage"), "not well-formed"),
    CUT_OFF(uri("/cut"), "not well-formed"),
    TATTLING(uri("/tattle"), "locationUnknown"),
    NOT_LOCATABLE(uri("/notlocatable"), "notLocatable"),
    LOCATING_THE_PROXY(uri("/noecho"), "echo"),
    REFUSING_THE_TOKEN(uri("/401"), "HTTP status 401"),
    REFUSING_THE_PASSWORD("https://digest.isp.example/401", "HTTP status 401"),
    WRONG_CERTIFICATE("https://wrong.name.isp.example/held", "certificate"),
    NOT_LISTENING("https://lis.isp.example:444/held", "refused");

    static final String ALL = "203.1.0.0/16";

    final String lis;
    /** What the log says about a call from there, for those that are {@link #failing}. */
    final String failure;

    AccessNetwork(String lis) {
        this(lis, "");
    }

    AccessNetwork(String lis, String failure) {
        this.lis = lis;
        this.failure = failure;
    }

    static Stream<AccessNetwork> failing() {
        return Stream.of(values()).filter(network -> !network.failure.isEmpty());
    }

    String zone() {
        return ordinal() + ".1.203.in-addr.arpa.";
    }

    String caller() {
        return "203.1." + ordinal() + ".10";
    }
}
