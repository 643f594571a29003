package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.CallbackNumber;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;

class TrunkTest extends CallFixture {
    private static final String FROM = "f: Ann <sip:2041@pbx.example>;tag=1";
    private static final String NUMBER = "<sip:+12175550103@pbx.example;user=phone>";
    private static final String ROUTING = "Geolocation-Routing: yes";

    @BeforeEach
    void inTheLab() {
        place("+12175550103", "L-7");
    }

    @Test
    void aPlaceGoesByValueAndItsNumberDisplacesEveryOtherIdentity() {
        SipRequest invite = invite(
                FROM,
                "P-Asserted-Identity: <tel:1>",
                "p-asserted-identity: <sip:a@b>",
                "Privacy: id",
                "Remote-Party-ID: <tel:2>");

        Amendment amendment = amend(Role.PROXY, invite);

        assertThat(added(amendment))
                .containsExactly("Geolocation: <cid:ID>", ROUTING, "P-Asserted-Identity: " + NUMBER);
        assertThat(amendment.applyTo(invite).headers())
                .hasSize(4)
                .startsWith(invite.headers().get(0));
        assertThat(amendment.callback())
                .contains(new CallbackNumber("+12175550103", Duration.ofHours(3), Optional.empty()));
    }

    @Test
    void aCallWithItsOwnLocationGetsOnlyTheNumberAndOnlyFromTheSources() {
        configure("location.id.template={id}");
        locator.sources = locator.answer;

        Amendment amendment = amend(Role.PROXY, invite(FROM, "Geolocation: <https://phone.example/1>"));

        assertThat(added(amendment)).containsExactly("P-Asserted-Identity: " + NUMBER);
        assertThat(amendment.headersToRemove()).isEmpty();
        assertThat(amendment.body()).isEmpty();
        assertThat(amendment.callback().map(CallbackNumber::number)).contains("+12175550103");
        assertThat(amendment.report().orElseThrow().place().map(Place::name)).contains("Lab");
        assertThat(amendment.afterRefusal(403).orElseThrow().isEmpty()).isTrue();
        assertThat(locator.located).isEmpty();
    }

    @Test
    void aCallWithItsOwnLocationGoesOnAsItCameIfTheSourcesHang() {
        locator.deadline = Optional.of(Duration.ofMillis(10));
        locator.sources = target -> new CompletableFuture<>();

        assertThat(amend(Role.PROXY, invite(FROM, "Geolocation: <https://phone.example/1>"))
                        .isEmpty())
                .isTrue();
    }

    @Test
    void fromKeepsItsNameAndTag() {
        configure("callback.headers=both");
        SipRequest invite = invite(FROM);

        assertThat(amend(Role.PROXY, invite).applyTo(invite).headers())
                .filteredOn(header -> header.name().matches("f|From"))
                .extracting(header -> header.value())
                .containsExactly("Ann " + NUMBER + ";tag=1");
        assertThat(added(amend(Role.PROXY, invite("From: <sip:anonymous@anonymous.invalid>"))))
                .contains("P-Asserted-Identity: <sip:+12175550103@example.com;user=phone>")
                .noneMatch(line -> line.startsWith("From"));
    }

    @ParameterizedTest
    @CsvSource({
        "tel:{callback}, +12175550103, tel:+12175550103",
        "tel:{callback}, 5550103, tel:5550103;phone-context=pbx.example",
        "sip:{callback}@carrier.example, 5550103, sip:5550103@carrier.example",
        "sip:{id}@{host};user=phone, '', sip:L-7@pbx.example"
    })
    void theUriFollowsItsTemplate(String template, String callback, String uri) {
        configure("callback.uri=" + template);
        place(callback, "L-7");

        assertThat(added(amend(Role.PROXY, invite(FROM)))).contains("P-Asserted-Identity: <" + uri + ">");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{id} | auto | L-7 | L-7",
                "<https://carrier.example/{id}> | auto | L-7 | <https://carrier.example/L-7>;loc-src=edge.example",
                "<sip:{id}@c.example> | both | L-7 | <cid:ID>;loc-src=edge.example, <sip:L-7@c.example>;loc-src=edge.example",
                "{id} | auto | '' | <cid:ID>;loc-src=edge.example",
                "'' | reference | L-7 | <" + LOCATION_URI + ">;loc-src=edge.example"
            })
    void theIdGoesIntoGeolocation(String template, String convey, String id, String header) {
        configure("location.id.template=" + template, "convey=" + convey, "loc.src=edge.example");
        place("", id);

        assertThat(added(amend(Role.PROXY, invite(FROM)))).containsExactly("Geolocation: " + header, ROUTING);
    }

    /** Each letter is one addition: the value, a reference, From, P-Asserted-Identity and an extra header. */
    @ParameterizedTest
    @CsvSource({"415, VFPX RFPX FPX PX -", "408, VFPX RFPX FPX PX -", "403, VFPX VPX VX RPX PX -", "486, VFPX"})
    void theNumberOutlastsTheLocationAndTheLadderEndsAsTheRequestCame(int status, String expected) {
        configure("callback.headers=both", "extra.headers=X-Account: 47, 11");
        List<String> rungs = new ArrayList<>();

        for (Optional<Amendment> next = Optional.of(amend(Role.PROXY, invite(FROM)));
                next.isPresent();
                next = next.get().afterRefusal(status)) {
            String lines = added(next.get()).toString();
            rungs.add(
                    next.get().isEmpty()
                            ? "-"
                            : letter(lines, "cid:", "V")
                                    + letter(lines, LOCATION_URI, "R")
                                    + letter(lines, "From:", "F")
                                    + letter(lines, "P-Asserted", "P")
                                    + letter(lines, "X-Account: 47, 11", "X"));
        }

        assertThat(String.join(" ", rungs)).isEqualTo(expected);
    }

    @Test
    void extraHeadersGoOnEveryEmergencyCallAndNoOther() {
        configure("extra.headers=X-Account: 4711 | Priority: emergency");
        locator.findsNothing("none");

        Amendment amendment = amend(Role.PROXY, invite(FROM, "x-account: forged", "Privacy: id"));

        assertThat(added(amendment)).containsExactly("X-Account: 4711", "Priority: emergency");
        assertThat(amendment.headersToRemove()).containsExactly("X-Account");
        assertThat(amend(Role.PROXY, request("INVITE", "tel:5550100", null, FROM))
                        .isEmpty())
                .isTrue();
    }

    @Test
    void aTestNumberGetsWhatARealOneGetsButKeepsItsNumberAndNoCallback() {
        configure("test.dial.strings=933", "dial.prefixes=9", "rewrite.to.urn=true");

        Amendment amendment =
                amend(Role.PROXY, request("INVITE", "sip:9933@example.com", body("application/sdp", SDP), FROM));

        assertThat(added(amendment)).isEqualTo(added(amend(Role.PROXY, invite(FROM))));
        assertThat(amendment.requestUri()).isEmpty();
        assertThat(amendment.callback()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "test.dial.strings=911, also a way to dial",
        "test.dial.strings=9911, also a way to dial",
        "test.dial.strings=11, also a way to dial",
        "test.dial.strings=1911, also a way to dial",
        "test.dial.strings=933=urn:service:sos, names no service",
        "callback.uri=sip:main@{host}, not a URI with",
        "callback.uri=sip:{number}@{host}, not a URI with",
        "callback.uri=<sip:{callback}@a>, not a URI with",
        "location.id.template=<https://carrier.example/>, {id}",
        "location.id.template=<{id}, {id}",
        "extra.headers=X-Account, Name: value",
        "'extra.headers=X-A: 1\r\nVia: 2', Name: value",
        "extra.headers=route: <sip:a>, cannot be set",
        "extra.headers=f: <sip:a>, cannot be set"
    })
    void aBadKeyIsRefusedByName(String line, String cause) {
        configure(line, "dial.prefixes=9");

        assertThat(calls.configuration().refusal().orElseThrow()).contains(line.replaceFirst("(?s)=.*", ""), cause);
    }

    private void place(String callback, String id) {
        Place place = Place.builder("Lab")
                .civic(CivicElement.COUNTRY, "US")
                .callback(callback)
                .locationId(id)
                .build();
        locator.answer = target -> CompletableFuture.completedFuture(FakeLocator.report(target, BOTH).toBuilder()
                .place(place, "places")
                .build());
    }

    private static String letter(String lines, String sign, String letter) {
        return lines.contains(sign) ? letter : "";
    }
}
