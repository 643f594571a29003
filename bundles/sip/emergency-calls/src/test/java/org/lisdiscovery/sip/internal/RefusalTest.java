package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Role;

class RefusalTest extends CallFixture {
    private static final int[] ANY_FAILURE = IntStream.range(400, 700)
            .filter(status -> !Set.of(401, 407, 486, 487, 600, 603).contains(status))
            .toArray();

    @ParameterizedTest
    @ValueSource(ints = {400, 404, 408, 413, 415, 424, 488, 500, 503, 513, 606})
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
    void retriesAfterAnyFailureButAChallengeRedirectBusyDeclineOrCancel() {
        assertThat(retried(amend(Role.B2BUA, invite()))).containsExactly(ANY_FAILURE);
        assertThat(retried(amend(Role.PROXY, invite()))).containsExactly(ANY_FAILURE);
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
        assertThat(retried(second)).containsExactly(ANY_FAILURE);
    }

    @Test
    void takesBackARewriteThatTheNextHopDoesNotKnow() {
        configure("rewrite.to.urn=true");
        Amendment first = amend(Role.PROXY, invite());

        Amendment second = first.afterRefusal(416).orElseThrow();

        assertThat(second.requestUri()).isEmpty();
        assertThat(added(second)).isEqualTo(added(first));
        assertThat(retried(second)).containsExactly(ANY_FAILURE);
    }

    @Test
    void everyFailureEndsAtTheRequestAsItCameAndKeepsALocationWhileThereIsAnotherSuspect() {
        configure("convey=value", "rewrite.to.urn=true");
        for (int status : ANY_FAILURE) {
            List<String> forms = Stream.iterate(
                            Optional.of(amend(Role.PROXY, invite())),
                            Optional::isPresent,
                            sent -> sent.orElseThrow().afterRefusal(status))
                    .map(Optional::orElseThrow)
                    .map(sent -> (sent.requestUri().isPresent() ? "urn " : "911 ")
                            + (sent.body().isPresent()
                                    ? "value"
                                    : sent.headersToAdd().isEmpty() ? "none" : "reference"))
                    .toList();

            assertThat(forms)
                    .as("%d", status)
                    .hasSize(4)
                    .startsWith("urn value")
                    .endsWith("911 none");
            assertThat(forms.contains("911 reference"))
                    .as("%d", status)
                    .isEqualTo(!Set.of(413, 415, 424, 488, 513, 606).contains(status));
        }
    }

    @Test
    void aHopThatHasRungIsNotOfferedLess() {
        Amendment amendment = amend(Role.PROXY, invite());

        assertThat(amendment.afterRefusal(480, true)).isEmpty();
        assertThat(amendment.afterRefusal(480, false)).isPresent();
    }

    @Test
    void oursIsOfferedAloneBeforeA424EndsTheCall() {
        Amendment alone = amend(Role.PROXY, invite("Geolocation: <cid:gone@phone>"))
                .afterRefusal(424)
                .orElseThrow();

        assertThat(alone.headersToRemove()).containsExactly("Geolocation");
        assertThat(added(alone)).contains("Geolocation: <" + LOCATION_URI + ">");
        assertThat(alone.afterRefusal(424).orElseThrow().isEmpty()).isTrue();
    }

    @Test
    void theRequestThatAnswersAChallengeStartsWithoutWhatWasRefused() {
        configure("convey=value");
        Amendment byReference =
                amend(Role.PROXY, invite("Call-ID: a")).afterRefusal(415).orElseThrow();

        assertThat(byReference.afterRefusal(407)).isEmpty();

        assertThat(amend(Role.PROXY, invite("Call-ID: b")).body()).isPresent();
        assertThat(added(amend(Role.PROXY, invite("Call-ID: a")))).isEqualTo(added(byReference));
    }

    private static int[] retried(Amendment amendment) {
        return IntStream.range(100, 700)
                .filter(status -> amendment.afterRefusal(status).isPresent())
                .toArray();
    }
}
