package org.lisdiscovery.sip.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Role;

class ConveyanceTest extends CallFixture {
    private static final String POINT =
            "<Point xmlns='http://www.opengis.net/gml' srsName='urn:ogc:def:crs:EPSG::4326'><pos>%s</pos></Point>";
    private static final String OURS = "Geolocation: <" + LOCATION_URI + ">";
    private static final String THEIRS = "Geolocation: <https://own.example/a,b;c>";
    private static final String YES = "Geolocation-Routing: yes";

    @ParameterizedTest
    @CsvSource({
        "auto, PROXY, both, reference, OK",
        "auto, PROXY, value, value, OK",
        "auto, B2BUA, both, value and reference, OK",
        "auto, ORIGINATOR, both, value and reference, OK",
        "auto, ORIGINATOR, reference, reference, OK",
        "value, PROXY, both, value, OK",
        "value, PROXY, reference, reference, WARNING",
        "reference, B2BUA, both, reference, OK",
        "reference, PROXY, value, value, WARNING",
        "both, PROXY, both, value and reference, OK",
        "both, PROXY, value, value, WARNING"
    })
    void choosesTheForm(String convey, Role role, String found, String sent, String status) {
        configure("convey=" + convey);
        locator.finds(
                Map.of("value", VALUE, "reference", REFERENCE, "both", BOTH).get(found));

        Amendment amendment = amend(role, invite());

        String values =
                sent.replace("value", "<cid:ID>").replace(" and", ",").replace("reference", "<" + LOCATION_URI + ">");
        assertThat(added(amendment)).startsWith("Geolocation: " + values, YES);
        assertThat(amendment.body().isPresent()).isEqualTo(sent.contains("value"));
        assertThat(steps(amendment, "convey")).singleElement().asString().startsWith(status + " added by " + sent);
    }

    @Test
    void addsSourceAndOptionTagByRole() {
        configure("convey=reference", "loc.src=edge.example.com.");
        String sourced = OURS + ";loc-src=edge.example.com";
        String supported = "Supported: geolocation-http";

        assertThat(added(amend(Role.PROXY, invite()))).containsExactly(sourced, YES);
        assertThat(added(amend(Role.B2BUA, invite("Supported: timer")))).containsExactly(sourced, YES, supported);
        assertThat(added(amend(Role.ORIGINATOR, invite()))).containsExactly(OURS, YES, supported);
        assertThat(added(amend(Role.ORIGINATOR, invite("K: timer, Geolocation-HTTP"))))
                .containsExactly(OURS, YES);

        locator.finds(location(null, LATER, "pres:x@lis.example"));
        assertThat(added(amend(Role.ORIGINATOR, invite()))).endsWith("Supported: geolocation-sip");
        locator.finds(VALUE);
        assertThat(added(amend(Role.ORIGINATOR, invite()))).containsExactly("Geolocation: <cid:ID>", YES);
    }

    @Test
    void neverChangesOrRepeatsARoutingHeader() {
        Amendment amendment = amend(Role.PROXY, invite("geolocation-routing: no"));
        assertThat(added(amendment)).containsExactly(OURS);
        assertThat(amendment.headersToRemove()).isEmpty();

        configure("routing.allowed=no");
        assertThat(added(amend(Role.PROXY, invite()))).containsExactly(OURS, "Geolocation-Routing: no");
    }

    @Test
    void prefersHttpsAndWritesItInAscii() {
        locator.finds(
                location(null, LATER, "sip:a@lis.example", "http://lis.example/a", "HTTPS://lis.example/ä%0D%0A"));

        assertThat(added(amend(Role.PROXY, invite()))).startsWith("Geolocation: <HTTPS://lis.example/%C3%A4%0D%0A>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"geo:48.2,16.3", "cid:theirs@example.com", "file:///etc/hosts", "/loc/1", "https:x"})
    void sendsTheValueInPlaceOfAnUnfitUri(String uri) {
        locator.finds(location(PIDF, LATER, uri, "https://lis.example/" + "x".repeat(2048)));

        assertThat(added(amend(Role.PROXY, invite()))).containsExactly("Geolocation: <cid:ID>", YES);
    }

    @Test
    void sendsNoUriThatIsAboutToExpire() {
        locator.finds(location(null, NOW.plusSeconds(60), LOCATION_URI));
        assertThat(added(amend(Role.PROXY, invite()))).startsWith(OURS);

        locator.finds(location(null, NOW.plusSeconds(59), LOCATION_URI));
        Amendment amendment = amend(Role.PROXY, invite());

        assertThat(amendment.isEmpty()).isTrue();
        assertThat(String.join("\n", steps(amendment, "convey"))).contains("expire too soon", "FAILED");
    }

    @Test
    void leavesACallWithItsOwnLocationAloneAndAsksNobody() {
        Amendment amendment = amend(Role.PROXY, invite(THEIRS + ";loc-src=pbx.example.com"));

        assertThat(amendment.isEmpty()).isTrue();
        assertThat(locator.located).isEmpty();
        assertThat(amendment.report().orElseThrow().outcome()).isEqualTo(Outcome.NOT_TRIED);
        assertThat(steps(amendment, "request")).singleElement().asString().contains("add.to.existing");
    }

    @Test
    void addsOursLastWhenAskedToAndKeepsTheImpliedNo() {
        configure("add.to.existing=true");

        Amendment amendment = amend(Role.PROXY, invite(THEIRS, "Geolocation: <sip:x@own.example>;p=1"));

        assertThat(amendment.headersToRemove()).isEmpty();
        assertThat(added(amendment)).containsExactly(OURS);
    }

    @Test
    void countsACidOnlyIfItsPartMayBeThere() {
        String cid = "Geolocation: <cid:own%25+1@phone>";
        String parts = "--b\r\nContent-ID: <own%+1@phone>\r\n\r\n" + ownPidf(POINT.formatted("48.2 16.4")) + "\r\n";
        String mixed = "multipart/mixed;boundary=b";
        for (Body body : new Body[] {
            body(mixed, parts + "--b--"), body(mixed, parts), body("application/pkcs7-mime", "encrypted")
        }) {
            assertThat(amend(Role.PROXY, invite(body, cid)).isEmpty()).isTrue();
        }
        assertThat(amend(
                                Role.PROXY,
                                invite(
                                        body("application/pidf+xml", ownPidf(POINT.formatted("48.2 16.4"))),
                                        cid,
                                        "Content-ID: <own%+1@phone>"))
                        .isEmpty())
                .isTrue();

        Amendment stripped = amend(Role.PROXY, invite(cid));

        assertThat(stripped.headersToRemove()).isEmpty();
        assertThat(added(stripped)).containsExactly(OURS, "Geolocation-Routing: yes");
    }

    @Test
    void anOwnLocationThatSaysNothingCountsAsNone() {
        String whole = ownPidf(POINT.formatted("48.2 16.4"));
        for (String pidf : List.of(
                "", "\r\n", "<presence/>", whole.substring(0, 120), ownPidf(""), ownPidf(POINT.formatted("n/a n/a")))) {
            Body body =
                    body("multipart/mixed;boundary=b", "--b\r\nContent-ID: <own@phone>\r\n\r\n" + pidf + "\r\n--b--");

            assertThat(added(amend(Role.PROXY, invite(body, "Geolocation: <cid:own@phone>"))))
                    .as(pidf)
                    .containsExactly(OURS, "Geolocation-Routing: yes");
        }
        for (String value : List.of("unknown", "<>", "<http://>", "<a b:c>", "a, b, c, d, e")) {
            assertThat(added(amend(Role.PROXY, invite("Geolocation: " + value))))
                    .as(value)
                    .containsExactly(OURS, "Geolocation-Routing: yes");
        }
    }

    @Test
    void oursIsRoutableBesideAUselessOneUnlessTheCallerSaidNo() {
        assertThat(added(amend(Role.PROXY, invite("Geolocation: unknown", "Geolocation-Routing: No"))))
                .containsExactly(OURS);

        Amendment nonsense = amend(Role.PROXY, invite("Geolocation: unknown", "Geolocation-Routing: "));

        assertThat(nonsense.headersToRemove()).containsExactly("Geolocation-Routing");
        assertThat(added(nonsense)).containsExactly(OURS, "Geolocation-Routing: yes");
    }

    @Test
    void aBodyThatTheCredentialsCoverIsLeftAlone() {
        configure("convey=value");

        Amendment amendment = amend(Role.PROXY, invite("Proxy-Authorization: Digest realm=\"a\", qop=auth-int"));

        assertThat(amendment.body()).isEmpty();
        assertThat(added(amendment)).contains(OURS);
    }

    @Test
    void doesNotSearchTheBodyForEachOfThousandsOfValues() {
        Body parts = body("multipart/mixed;boundary=b", "--b\n\n".repeat(5000) + "--b--");

        assertThat(amend(Role.PROXY, invite(parts, "Geolocation: " + "<cid:a>,".repeat(5000)))
                        .isEmpty())
                .isTrue();
    }

    @Test
    void replacesAnEmptyHeader() {
        Amendment amendment = amend(Role.PROXY, invite("Geolocation: "));

        assertThat(amendment.headersToRemove()).containsExactly("Geolocation");
        assertThat(added(amendment)).containsExactly(OURS, YES);
    }

    @Test
    void removesASourceThatIsAnAddressAndKeepsAllElse() {
        configure("add.to.existing=true");

        Amendment amendment = amend(
                Role.PROXY,
                invite(
                        THEIRS + ";a=\"x;loc-src=1.2.3.4,\" ;LOC-SRC=192.0.2.1;b,\r\n <sip:b@c>;loc-src=pbx.example",
                        "Geolocation: <sip:d@e> ; z ,<sip:f@g>",
                        "Geolocation: <sip:h@i>;loc-src=[2001:db8::1]"));

        assertThat(amendment.headersToRemove()).containsExactly("Geolocation");
        assertThat(added(amendment))
                .containsExactly(
                        THEIRS + ";a=\"x;loc-src=1.2.3.4,\" ;b, <sip:b@c>;loc-src=pbx.example",
                        "Geolocation: <sip:d@e> ; z ,<sip:f@g>",
                        "Geolocation: <sip:h@i>",
                        OURS);
    }

    @Test
    void letsOnlyATrustedHopBringASourceIntoTheTrustDomain() {
        String claimed = THEIRS + ";loc-src=edge.example.com;p";

        configure("loc.src=edge.example.com");
        assertThat(added(amend(Role.PROXY, invite(claimed)))).containsExactly(THEIRS + ";p");

        configure("loc.src=edge.example.com", "trusted.hops=198.51.100.7");
        assertThat(amend(Role.PROXY, invite(claimed)).isEmpty()).isTrue();
    }

    private static String ownPidf(String location) {
        return "<presence xmlns='urn:ietf:params:xml:ns:pidf' entity='pres:a@b'><tuple id='t'><status>"
                + "<geopriv xmlns='urn:ietf:params:xml:ns:pidf:geopriv10'><location-info>" + location
                + "</location-info><usage-rules/></geopriv></status></tuple></presence>";
    }
}
