package org.lisdiscovery.lost.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.LisRequest;
import org.lisdiscovery.testkit.TestLost;

class AnswersTest extends LostFixture {
    private static final URI OFFERED = URI.create("sip:psap@lis.example");

    @Test
    void eachPlaceGetsItsAnsweringPoint() {
        server.mapArea(48, 11, 49, 12, SOUTH);

        assertThat(find(in("Northtown")).route()).contains(new Route(SOS, NORTH, "lost"));
        assertThat(uri(find(located(pidf(POINT))))).isEqualTo(SOUTH);

        LisRequest request = server.requests().get(0);
        assertThat(request.header("Content-Type").orElseThrow()).startsWith("application/lost+xml");
        assertThat(request.header("Cache-Control")).contains("no-cache");
    }

    @Test
    void theOtherFormIsAskedInARequestOfItsOwn() {
        assertThat(uri(find(located(pidf(POINT, civic("Northtown")))))).isEqualTo(NORTH);
        assertThat(server.requests()).hasSize(2);
        assertThat(server.requests().get(0).body()).contains("geodetic-2d").doesNotContain("civic");
        assertThat(server.requests().get(1).body()).contains("civic").doesNotContain("geodetic-2d");

        find(located(pidf(civic("Southtown"), POINT)));
        assertThat(server.requests()).hasSize(3);
    }

    @Test
    void aSubServiceThatDoesNotExistGivesWayToTheGeneralOne() {
        server.replyOnce(TestLost.error("serviceNotImplemented"));
        Report general = find(in("Northtown"), FIRE, AMPLE);
        server.replyOnce(TestLost.error("serverTimeout"));

        assertThat(general.route()).contains(new Route(SOS, NORTH, "lost"));
        assertThat(trace(general)).contains("route WARNING from LoST, but for another service");
        assertThat(uri(find(in("Southtown"), FIRE, AMPLE))).isEqualTo(DEFAULT);
    }

    @Test
    void theUriIsChosenBySchemeAndTheMappingByService() {
        server.replyOnce(
                TestLost.mapping(SOS, "NO-CACHE", "xmpp:a@b.example", "sips:a@b.example", NORTH.toString()),
                TestLost.mapping(SOS, "NO-CACHE", "sip:a@b.example>", "sips:a@b.example"),
                response(mapping(FIRE, SOUTH) + mapping(SOS, NORTH)));

        assertThat(uri(find(in("Anytown")))).isEqualTo(NORTH);
        assertThat(uri(find(in("Anytown")))).hasToString("sips:a@b.example");
        assertThat(uri(find(in("Anytown")))).isEqualTo(NORTH);
    }

    @Test
    void aMappingWithWarningsIsUsed() {
        server.reply(response(mapping(SOS, NORTH)
                + "<warnings><defaultMappingReturned message='Nothing in Anytown'/><Anytown/></warnings>"));

        Report report = find(in("Anytown"));

        assertThat(uri(report)).isEqualTo(NORTH);
        assertThat(trace(report)).contains("lost WARNING the server warns of defaultMappingReturned");
    }

    static Stream<Arguments> nonsense() {
        return Stream.of(
                Arguments.of(TestLost.error("notFound"), "ABSENT urn:service:sos, civic: notFound"),
                Arguments.of(TestLost.error("internalError"), "FAILED urn:service:sos, civic: internalError"),
                Arguments.of(TestLost.error("Northtown"), "does not define"),
                Arguments.of(LisReply.garbage(), "no LoST message"),
                Arguments.of(LisReply.body("text/xml", "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"), "no LoST message"),
                Arguments.of(LisReply.body("text/xml", "<findServiceResponse/>"), "no LoST answer"),
                Arguments.of(LisReply.status(503), "503"),
                Arguments.of(LisReply.disconnect(), "lost FAILED"),
                Arguments.of(response(""), "no mapping has a SIP URI"),
                Arguments.of(TestLost.redirect("http://127.0.0.1/"), "not a domain name"),
                Arguments.of(TestLost.redirect("nowhere.example"), "leads to no LoST server"),
                Arguments.of(
                        TestLost.mapping(
                                SOS,
                                "NO-CACHE",
                                "sip:a@b.example>, <sip:c@d.example",
                                "sip:a@b.example\r\nX: y",
                                "sip:a%0D%0AX@b.example",
                                "sip:a@b.example?Route=x",
                                "sip:",
                                "tel:911"),
                        "no mapping has a SIP URI"));
    }

    @ParameterizedTest
    @MethodSource("nonsense")
    void withoutAMappingTheDefaultIsUsed(LisReply reply, String reason) {
        server.reply(reply);

        Report report = find(in("Northtown"));

        assertThat(report.route()).contains(new Route(SOS, DEFAULT, "default"));
        assertThat(trace(report)).contains(reason).endsWith("so default.route is used");
    }

    @Test
    void soItIsWithoutTimeOrLocation() {
        server.reply(LisReply.hang());

        assertThat(trace(find(in("Northtown"), SOS, Duration.ofMillis(50))))
                .endsWith("no mapping came in time, so default.route is used");
        assertThat(uri(find(Report.builder(CALLER, Outcome.NOT_FOUND).build()))).isEqualTo(DEFAULT);
        assertThat(trace(find(located("<presence/>")))).contains("location FAILED");

        configure("default.route=");
        assertThat(find(in("Northtown"), SOS, Duration.ZERO).route()).isEmpty();
    }

    @Test
    void theRouteOfTheLisComesFirstForItsServiceAndLastForOthers() {
        assertThat(uri(find(withOffer("Northtown")))).isEqualTo(OFFERED);
        assertThat(server.requests()).isEmpty();
        assertThat(uri(find(withOffer("Northtown"), FIRE, AMPLE))).isEqualTo(NORTH);
        assertThat(uri(find(withOffer("Anytown"), FIRE, AMPLE))).isEqualTo(OFFERED);

        configure("lis.route=false");
        assertThat(uri(find(withOffer("Northtown")))).isEqualTo(NORTH);
        assertThat(uri(find(withOffer("Anytown")))).isEqualTo(DEFAULT);
    }

    @Test
    void theDefaultRouteOfALisComesAfterLostAndBeforeOurs() {
        Route catchAll = new Route(SOS, OFFERED, "lis-default");

        assertThat(uri(find(in("Northtown").toBuilder().route(catchAll).build())))
                .isEqualTo(NORTH);
        assertThat(uri(find(in("Anytown").toBuilder().route(catchAll).build()))).isEqualTo(OFFERED);
    }

    @Test
    void thereIsNoRouteUntilItIsConfigured() {
        lost.configure(Map.of());

        assertThat(lost.isEnabled()).isFalse();
        assertThat(find(withOffer("Northtown")).route()).isEmpty();
    }

    private static Report withOffer(String town) {
        return in(town).toBuilder().route(new Route(SOS, OFFERED, "lis")).build();
    }

    private static String mapping(String service, URI uri) {
        return "<mapping expires='NO-CACHE'><service>" + service + "</service><uri> " + uri + " </uri></mapping>";
    }

    private static LisReply response(String content) {
        return LisReply.body(
                "application/lost+xml",
                "<findServiceResponse xmlns='" + FindService.NAMESPACE + "'>" + content + "</findServiceResponse>");
    }
}
