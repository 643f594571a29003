package org.lisdiscovery.web.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestDns;

class HeldEndpointTest extends WebFixture {
    private static final String STREET = "<HNO>" + CALLER + "</HNO>";
    private static final String POINT = "<gml:pos>";
    private static final String LOCATION_URI = "<locationURI>";

    @Test
    void relaysEveryFormAndEchoesOnlyTheIdentifiersThatItUsed() {
        String answer = held(request(
                "", device("<mac>A0-12-34-56-78-90</mac><ip v='4'> " + CALLER + " </ip><tcpport>5062</tcpport>")));

        assertThat(answer)
                .contains(
                        STREET,
                        POINT,
                        LOCATION_URI + "http://127.0.0.1:" + lis.address().getPort())
                .contains("<ip v=\"4\">" + CALLER + "</ip><tcpport>5062</tcpport></device>")
                .doesNotContain("<mac>");
        assertThat(lis.requests().get(0).body()).contains("<tcpport>5062</tcpport>");
    }

    @Test
    void takesTheAddressAndThePortFromAUri() {
        dns.publishLis("1" + ".0".repeat(31) + ".ip6.arpa.", lis.uri().toString());
        Map.of(
                        "sip:127.0.0.75", "127.0.0.75</ip></device>",
                        "sip:127.0.0.75:5062", "127.0.0.75</ip><udpport>5062<",
                        "SIP:127.0.0.9;x@127.0.0.75:5062;lr;Transport=TLS?a=b&amp;c=d", "127.0.0.75</ip><tcpport>5062<",
                        "sips:alice@127.0.0.75:5061", "127.0.0.75</ip><tcpport>5061<",
                        "sip:[::1]:5062;transport=sctp", "::1</ip><sctpport>5062<",
                        "pres:alice@127.0.0.75", "127.0.0.75</ip></device>",
                        "http://127.0.0.75:8080/phone", "127.0.0.75</ip></device>")
                .forEach((uri, asked) -> {
                    assertThat(held(request("", device("<uri>" + uri + "</uri>"))))
                            .contains("<presence", "<uri>" + uri + "</uri></device>");
                    assertThat(lis.requests().get(lis.requestCount() - 1).body())
                            .contains(asked);
                });
    }

    @Test
    void locatesNobodyUnlessOneDeviceIsNamedByItsAddress() {
        String ip = "<ip v='4'>" + CALLER + "</ip>";
        for (String content : List.of(
                "",
                device(""),
                "<device xmlns='urn:other'>" + ip + "</device>",
                device("<ip xmlns='urn:other'>" + CALLER + "</ip>"),
                device("<ip v='4'/>"),
                device("<ip v='4'>localhost</ip>"),
                device("<ip v='6'>" + CALLER + "</ip>"),
                device("<ip v='6'>::1%&lt;x</ip>"),
                device("<udpport>5060</udpport>"),
                device("<uri>sip:alice@example.com</uri>"),
                device("<uri>sip:127.0.0.75;x@example.com</uri>"),
                device("<uri>sip:127.0.0.75.example.com</uri>"),
                device("<uri>http://127.0.0.75:80@example.com/</uri>"),
                device("<uri>tel:127.0.0.75</uri>"),
                device("<uri>sip:%zz@127.0.0.75</uri>"),
                device("<uri>sip:127.0.0.75:70000</uri>"),
                device("<uri>sip:127.0.0.75:5060;transport=pigeon</uri>"),
                device(ip + "<udpport>0</udpport>"),
                device(ip + "<dccpport>5060</dccpport>"),
                device(ip + "<udpport>1</udpport><udpport>2</udpport>"),
                device(ip + "<uri>sip:127.0.0.76</uri>"),
                device(ip) + device("<ip v='4'>127.0.0.76</ip>"))) {
            String answer = held(request("", content));
            assertThat(errorCode(answer)).as(content).isEqualTo("badIdentifier");
            assertThat(answer).contains(">ip</requiredIdentifiers>");
        }
        assertThat(lis.requestCount()).isZero();
    }

    @Test
    void givesExactlyTheTypesThatAnExactRequestLists() {
        assertThat(heldAboutCaller(types("civic", true))).contains(STREET).doesNotContain(POINT, LOCATION_URI);
        assertThat(heldAboutCaller(types("geodetic locationURI", true)))
                .contains(POINT, LOCATION_URI)
                .doesNotContain(STREET);
        assertThat(heldAboutCaller(types("locationURI", true)))
                .contains(LOCATION_URI)
                .doesNotContain("<presence");
        assertThat(heldAboutCaller(types("any", true))).contains(STREET, POINT, LOCATION_URI);
    }

    @Test
    void putsTheTypesInTheOrderOfTheRequest() {
        assertThat(heldAboutCaller(types("civic geodetic", false)))
                .containsSubsequence(STREET, POINT)
                .doesNotContain(LOCATION_URI);
        assertThat(heldAboutCaller(types("geodetic civic", false))).containsSubsequence(POINT, STREET);
    }

    @Test
    void givesAnotherTypeUnlessTheRequestIsExact() {
        lis.place(IpAddresses.parse(CALLER), Map.of("RD", "<b>Allée & Co</b>"))
                .reply(LisReply.location().valueOnly());
        String street = "<RD>&lt;b&gt;Allée &amp; Co&lt;/b&gt;</RD>";
        assertThat(heldAboutCaller(types("geodetic", false))).contains(street);
        assertThat(heldAboutCaller(types("locationURI", false))).contains(street);
        assertThat(errorCode(heldAboutCaller(types("civic geodetic", true)))).isEqualTo("cannotProvideLiType");
        assertThat(heldAboutCaller(types("locationURI", true)))
                .contains("cannotProvideLiType", "public.url is not set");

        lis.reply(LisReply.location().referenceOnly());
        assertThat(heldAboutCaller(types("civic", false))).contains(LOCATION_URI);
        assertThat(errorCode(heldAboutCaller(types("civic", true)))).isEqualTo("cannotProvideLiType");
    }

    @Test
    void relaysTheAnsweringPointToThoseWhoAsk() {
        lis.route(URI.create("sip:psap@example.com"));
        String ask = "<requestRoutingInformation xmlns='" + HELD + ":ri' %s/>";

        assertThat(heldAboutCaller(ask.formatted(""))).contains("<dest>sip:psap@example.com</dest>");
        assertThat(heldAboutCaller(ask.formatted("service='urn:service:counseling'")))
                .doesNotContain("psap");
        assertThat(heldAboutCaller("")).doesNotContain("psap");
    }

    @Test
    void explainsEachOutcomeWithItsError() {
        assertThat(held(request("", device("<ip v='4'>127.1.0.1</ip>"))))
                .contains("code=\"notLocatable\"", "1.0.1.127.in-addr.arpa.");

        dns.behave("0.2.127.in-addr.arpa.", TestDns.Behaviour.SERVFAIL);
        assertThat(errorCode(held(request("", device("<ip v='4'>127.2.0.1</ip>")))))
                .isEqualTo("locationUnknown");

        lis.replyOnce(LisReply.location().withoutEcho());
        assertThat(heldAboutCaller(""))
                .contains("code=\"locationUnknown\"", "does not echo")
                .doesNotContain("<presence");

        lis.reply(LisReply.hang());
        assertThat(errorCode(held(request("responseTime='50'", device("<ip v='4'>" + CALLER + "</ip>")))))
                .isEqualTo("timeout");

        locatorRuns = false;
        assertThat(errorCode(heldAboutCaller(""))).isEqualTo("generalLisError");
    }

    @Test
    void waitsLongerThanACallIfTheResponseTimeAllows() {
        configureLocator(Map.of("deadline.millis", "1"));
        String device = device("<ip v='4'>" + CALLER + "</ip>");
        lis.reply(LisReply.location().after(Duration.ofMillis(100)));
        assertThat(held(request("responseTime='99999999999999999999'", device))).contains(STREET);
        assertThat(held(request("responseTime='emergencyDispatch'", device))).contains(STREET);

        lis.reply(LisReply.hang());
        assertThat(errorCode(held(request("responseTime='emergencyRouting'", device))))
                .isEqualTo("timeout");
    }

    @Test
    void acceptsTheSlipsOfOtherClients() {
        String ip = "<ip v='4'>" + CALLER + "</ip>";
        for (String body : List.of(
                request("", "<locationType exact='true'> </locationType>" + device(ip)),
                request("", types("ANY civic", true) + device(ip)),
                request("", types("Civic,geodetic, locationUri", true) + device(ip)),
                request("", types("geodetic", true) + types("civic", true) + device(ip)),
                request("", types("postal", false) + device(ip)),
                request("responseTime='EmergencyDispatch'", device(ip)),
                request("responseTime='8000.0'", device("<ip v='IPv4'>[" + CALLER + "]</ip>")),
                request("", "<device>" + ip + "</device>"),
                "<locationRequest><device>" + ip + "</device></locationRequest>")) {
            assertThat(held(body)).as(body).contains(STREET, POINT);
        }
    }

    @Test
    void takesARequestUnderAnyMediaTypeExceptFromAWebPage() {
        String body = request("", device("<ip v='4'>" + CALLER + "</ip>"));
        for (String type : List.of("text/xml; charset=utf-8", "text/plain", "application/x-www-form-urlencoded")) {
            HttpRequest.Builder post = posting(withToken("/held"), body).setHeader("Content-Type", type);

            assertThat(send(post).body()).as(type).contains(STREET);
            assertThat(send(post.header("Origin", "https://other.example")).statusCode())
                    .isEqualTo(type.contains("xml") ? 200 : 406);
        }
    }

    @Test
    void refusesWhatIsNoLocationRequest() {
        Map.of(
                        "",
                        "xmlError",
                        "<locationRequest",
                        "xmlError",
                        "<!DOCTYPE x [<!ENTITY e 'civic'>]>" + request("", types("&e;", false)),
                        "xmlError",
                        request("responseTime='soon'", ""),
                        "xmlError",
                        request("", types("postal civic", true)),
                        "xmlError",
                        request("", "<locationType exact='very'>civic</locationType>"),
                        "xmlError",
                        "<locationRequest xmlns='urn:other'/>",
                        "unsupportedMessage")
                .forEach((body, code) ->
                        assertThat(errorCode(held(body))).as(body).isEqualTo(code));

        assertThat(send(posting(withToken("/held"), "").setHeader("Content-Type", "text/plain"))
                        .statusCode())
                .isEqualTo(406);
        assertThat(send(posting(withToken("/held"), "").header("If-Match", "*")).statusCode())
                .isEqualTo(412);
    }

    @Test
    void whatItSendsIsValid() {
        assumeTrue(schemas().isPresent(), "the schemas are not at hand");
        assertThat(heldAboutCaller("")).contains(STREET);
    }

    @Test
    void aHangingLisHoldsNoThread() {
        int moreThanThreads = 40;
        lis.reply(LisReply.hang());
        HttpRequest question = posting(withToken("/held"), request("", device("<uri>sip:" + CALLER + "</uri>")))
                .build();
        List<CompletableFuture<HttpResponse<String>>> waiting = IntStream.range(0, moreThanThreads)
                .mapToObj(i -> client.sendAsync(question, HttpResponse.BodyHandlers.ofString()))
                .toList();
        await().atMost(Duration.ofSeconds(20)).until(() -> locator.lookupsInFlight() == moreThanThreads);

        assertThat(send(anonymous("/health")).statusCode()).isEqualTo(200);
        assertThat(waiting).noneMatch(CompletableFuture::isDone);

        locator.close();
        waiting.forEach(answer -> assertThat(errorCode(message(answer.join()))).isEqualTo("timeout"));
    }
}
