package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Role;

class RefusalTest extends CallFixture {
    @ParameterizedTest
    @ValueSource(ints = {400, 413, 415, 424, 513})
    void stepsDownFromValueToReferenceToNothing(int status) {
        configure("convey=value");

        Amendment second = amend(Role.B2BUA, invite("Content-Disposition: session"))
                .afterRefusal(status)
                .orElseThrow();
        assertThat(second.body()).isEmpty();
        assertThat(second.headersToRemove()).isEmpty();
        assertThat(added(second))
                .containsExactly(
                        "Geolocation: <" + LOCATION_URI + ">",
                        "Geolocation-Routing: yes",
                        "Supported: geolocation-http");

        Amendment third = second.afterRefusal(424).orElseThrow();
        assertThat(third.isEmpty()).isTrue();
        assertThat(retried(third)).isEmpty();
        assertThat(steps(third, "convey"))
                .containsExactly(
                        "OK added by value",
                        "WARNING refused with " + status + "; sent again by reference only",
                        "WARNING refused with 424; sent again without our location");
    }

    @Test
    void goesStraightToNothingWithoutAUsableReference() {
        locator.finds(location(PIDF, NOW, LOCATION_URI));

        assertThat(amend(Role.PROXY, invite()).afterRefusal(415).orElseThrow().isEmpty())
                .isTrue();
    }

    @Test
    void retriesOnlyWhatWeMayHaveCaused() {
        assertThat(retried(amend(Role.B2BUA, invite()))).containsExactly(400, 413, 415, 424, 513);
        assertThat(retried(amend(Role.PROXY, invite()))).containsExactly(424, 513);
        assertThat(retried(amend(Role.PROXY, invite("Geolocation: <https://own.example/>"))))
                .isEmpty();
        assertThat(retried(amend(Role.PROXY, request("INVITE", "tel:5550100", null))))
                .isEmpty();
        locator.findsNothing("none");
        assertThat(retried(amend(Role.PROXY, invite()))).isEmpty();
    }

    @Test
    void keepsTheCallersOwnLocationAndTheRewrite() {
        configure("add.to.existing=true", "rewrite.to.urn=true");

        Amendment second = amend(Role.PROXY, invite("Geolocation: <sip:a@b>;loc-src=192.0.2.1"))
                .afterRefusal(424)
                .orElseThrow();

        assertThat(second.requestUri()).contains("urn:service:sos");
        assertThat(added(second)).containsExactly("Geolocation: <sip:a@b>");
        assertThat(retried(second)).containsExactly(416);
    }

    @Test
    void takesBackARewriteThatTheNextHopDoesNotKnow() {
        configure("rewrite.to.urn=true");
        Amendment first = amend(Role.PROXY, invite());

        Amendment second = first.afterRefusal(416).orElseThrow();

        assertThat(second.requestUri()).isEmpty();
        assertThat(added(second)).isEqualTo(added(first));
        assertThat(retried(second)).containsExactly(424, 513);
    }

    private static int[] retried(Amendment amendment) {
        return IntStream.range(100, 700)
                .filter(status -> amendment.afterRefusal(status).isPresent())
                .toArray();
    }
}
