package org.lisdiscovery.report;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Lis;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.SourcedAddress;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.common.net.IpAddresses;

final class Reports {
    static final InetAddress ADDRESS = IpAddresses.parse("192.0.2.75");
    static final Target CALLER =
            Target.caller(new InetSocketAddress(IpAddresses.parse("2001:db8:0:0::1"), 5060), Transport.UDP);
    /** Clears the screen in two spellings, starts a new line and turns the writing direction round. */
    static final String HOSTILE = "a\033[2Jb\233" + "2Jc\r\nd" + (char) 0x202E + "e";

    private Reports() {}

    static Report.Builder located(String summary) {
        URI lis = URI.create("https://lis.example/held");
        Location.Value value = new Location.Value("<presence a=\"é\">\n</presence>", summary, Instant.MAX);
        Location.Reference reference =
                new Location.Reference(List.of(URI.create("https://lis.example/loc/x")), Instant.MAX);
        return Report.builder(Target.thisHost(), Outcome.LOCATED)
                .lis(new Lis(lis, Optional.of("2.0.192.in-addr.arpa."), Optional.of(ADDRESS), "stun"))
                .location(
                        Location.of(Optional.of(value), Optional.of(reference)).orElseThrow())
                .addresses(List.of(new SourcedAddress(ADDRESS, "upnp"), new SourcedAddress(ADDRESS, "stun")))
                .step(new Step("source", "dhcp", Status.SKIPPED, "not selected"))
                .step(new Step(
                        "naptr",
                        "75.2.0.192.in-addr.arpa.",
                        Status.ABSENT,
                        "no such name",
                        Duration.ofNanos(1_249_000)))
                .step(new Step("held", lis.toString(), Status.OK, "located", Duration.ofMillis(120)))
                .elapsed(Duration.ofMillis(130));
    }
}
