package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;

class ApplyToTest {
    private static final Header TO = new Header("t", "<urn:service:sos>");
    private static final List<Header> HEADERS =
            List.of(TO, new Header("E", "gzip"), new Header("c", "application/sdp"), new Header("content-length", "3"));
    private static final Optional<Body> BODY = Optional.of(new Body("application/sdp", new byte[] {1, 2, 3}));

    @AutoClose
    private final EmergencyCallService calls = new EmergencyCallService(Map.of(
            "default.location.latitude", "48.2", "default.location.longitude", "16.4", "rewrite.to.urn", "true"));

    @Test
    void whatDescribedTheOldBodyGoesInAnySpelling() {
        SipRequest invite = new SipRequest("INVITE", "tel:112", HEADERS, BODY);
        Amendment amendment = amend(invite);

        SipRequest amended = amendment.applyTo(invite);

        assertThat(amended.requestUri()).isEqualTo("urn:service:sos");
        assertThat(amended.headers())
                .extracting(Header::name)
                .containsExactly("t", "Geolocation", "Geolocation-Routing");
        assertThat(amended.body()).isPresent().isEqualTo(amendment.body());
    }

    @Test
    void anOrdinaryCallStaysAsItIs() {
        SipRequest invite = new SipRequest("INVITE", "tel:5550100", HEADERS, BODY);

        assertThat(amend(invite).applyTo(invite)).isEqualTo(invite);
    }

    private Amendment amend(SipRequest invite) {
        return calls.locate(invite, Role.ORIGINATOR, Target.thisHost())
                .toCompletableFuture()
                .join();
    }
}
