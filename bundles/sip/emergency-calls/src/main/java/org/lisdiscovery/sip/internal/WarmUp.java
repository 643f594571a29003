package org.lisdiscovery.sip.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.pidf.Pidfs;

/** Amends a made-up call, so that the first real one does not wait for classes to load. Nothing is sent or logged. */
final class WarmUp {
    private WarmUp() {}

    static void run(Decision decision, SipSettings settings, Pidfs pidfs, Clock clock) {
        Target source = Target.caller(InetAddress.getLoopbackAddress());
        SipRequest invite = new SipRequest(
                "INVITE",
                "sip:911@warm-up.invalid",
                List.of(new Header("v", "SIP/2.0/UDP warm-up.invalid;rport"), new Header("k", "timer")),
                Optional.of(new Body("application/sdp", "v=0\r\n".getBytes(UTF_8))));
        Location location = Location.of(
                        Optional.of(new Location.Value("<presence/>", "", Instant.MAX)),
                        Optional.of(new Location.Reference(List.of(URI.create("https://lis.invalid/")), Instant.MAX)))
                .orElseThrow();
        Report located =
                Report.builder(source, Outcome.LOCATED).location(location).build();
        Report unlocated = Report.builder(source, Outcome.NOT_FOUND).build();
        Route route = new Route("urn:service:sos", URI.create("sip:warm-up.invalid;lr"), "default");
        for (Role role : Role.values()) {
            Call call = Call.of(invite, role, source, settings, Optional.empty(), pidfs, new RefusalMemory(), clock);
            decision.amend(call, located, Duration.ZERO).routed(Optional.of(route), List.of(), Duration.ZERO);
            decision.amend(call, unlocated, Duration.ZERO);
        }
    }
}
