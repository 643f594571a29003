package org.lisdiscovery.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.lisdiscovery.embedded.RunningLis.BEARER;
import static org.lisdiscovery.embedded.RunningLis.DEVICE;
import static org.lisdiscovery.embedded.RunningLis.HELD;
import static org.lisdiscovery.embedded.RunningLis.TOKEN;
import static org.lisdiscovery.embedded.RunningLis.basic;
import static org.lisdiscovery.embedded.RunningLis.device;
import static org.lisdiscovery.embedded.RunningLis.house;
import static org.lisdiscovery.embedded.RunningLis.message;
import static org.lisdiscovery.embedded.RunningLis.request;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.GeoShape;
import org.lisdiscovery.api.MacAddress;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.testkit.TestLis;

/** What our own LIS answers. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ServerIT {
    private static final String HOUSE_7 = "<HNO>7</HNO>";
    private static final String NEIGHBOUR = device("<ip v='4'>127.0.1.8</ip>");

    private RunningLis lis;
    private TestLis other;

    /** Another LIS would locate this host and every caller, so that relaying would be noticed. */
    @BeforeAll
    void start() throws StartException, IOException {
        other = TestLis.http();
        LisSuite.Builder builder = OnLoopback.bare()
                .set(OnLoopback.DNS, "servers", "127.0.0.1:9")
                .set("org.lisdiscovery.lis-other", "uri", other.uri().toString())
                .set("org.lisdiscovery.lis-other", "networks", "127.0.0.0/8");
        lis = new RunningLis(builder, "token=" + TOKEN, "networks=127.0.2.0/24", "trusted.proxies=127.0.1.100");
    }

    @AfterEach
    void nothingWasRelayed() {
        lis.source = RunningLis.ELM_STREET;
        lis.asked.clear();
        assertThat(other.requests()).isEmpty();
    }

    @AfterAll
    void stop() {
        lis.close();
        other.close();
    }

    @Test
    void aDeviceIsLocatedByItsConnectionWhateverLoginItSends() {
        assertThat(lis.ask(DEVICE, "")).contains(HOUSE_7, "<locationURI>").doesNotContain("<device", "Subscriber");
        assertThat(lis.ask("127.0.1.8", "", basic("phone:anything"))).contains("<HNO>8</HNO>");
        assertThat(lis.ask(DEVICE, device("<ip v='4'>" + DEVICE + "</ip>"))).contains(HOUSE_7, DEVICE + "</ip>");
        assertThat(lis.asked).allMatch(device -> device.port().orElseThrow().transport() == Transport.TCP);
    }

    @ParameterizedTest
    @CsvSource({
        "any, true, locationURI civicAddress Circle",
        "geodetic civic, false, Circle civicAddress",
        "civic geodetic, true, civicAddress Circle",
        "civic, true, civicAddress",
        "geodetic, true, Circle",
        "locationURI, true, locationURI",
        "geodetic locationURI, true, locationURI Circle"
    })
    void theAnswerHasTheTypesInTheOrderAsked(String types, boolean exact, String expected) {
        GeoShape circle = new GeoShape.Circle(new GeoShape.Point(39.8, -89.65), 30);
        lis.source = (caller, inquiry) ->
                List.of(house("<b>&</geopriv>", 1).shape(circle).build());

        String answer = lis.ask(DEVICE, types(types, exact));

        assertThat(Pattern.compile("<(?:\\w+:)?(locationURI|civicAddress|Circle)\\b")
                        .matcher(answer)
                        .results()
                        .map(tag -> tag.group(1)))
                .containsExactly(expected.split(" "));
    }

    @Test
    void theAnswersAreSchemaValid() {
        assumeTrue(RunningLis.schemas().isPresent(), "needs lis.shared");
        lis.source = (caller, inquiry) -> List.of(house("<b>&</geopriv>", 1).build());

        assertThat(lis.ask(DEVICE, NEIGHBOUR + measurements(wifi("<ap><bssid>020000aa0101</bssid></ap>")), BEARER))
                .contains("&lt;b&gt;&amp;&lt;/geopriv&gt;</RD>", "lis device</source>");
    }

    @Test
    void aMissingTypeIsAnErrorOnlyIfExact() {
        assertThat(lis.ask(DEVICE, types("geodetic", true))).contains("code=\"cannotProvideLiType\"");
        assertThat(lis.ask(DEVICE, types("geodetic", false))).contains(HOUSE_7);
    }

    @Test
    void onlyAnAddressOutsideAllNetworksIsNotLocatable() {
        assertThat(lis.ask("127.0.3.1", "")).contains("code=\"notLocatable\"");
        assertThat(lis.ask("127.0.2.1", "")).contains("code=\"locationUnknown\"");

        lis.source = (caller, inquiry) -> {
            throw new IOException("db7.internal is down");
        };
        assertThat(lis.ask("127.0.3.1", ""))
                .contains("code=\"locationUnknown\"")
                .doesNotContain("db7");
        lis.source = (caller, inquiry) ->
                List.of(house("Elm", 1).build(), house("Elm", 2).build());
        assertThat(lis.ask("127.0.3.1", "")).contains("code=\"locationUnknown\"");
        lis.source = (caller, inquiry) -> {
            new CountDownLatch(1).await();
            return List.of();
        };
        assertThat(message(lis.post("127.0.3.1", "<locationRequest xmlns='" + HELD + "' responseTime='10'/>")))
                .contains("code=\"timeout\"");
    }

    @Test
    void badRequestsGetTheirCodeOrStatus() {
        assertThat(message(lis.post(DEVICE, "<locationRequest"))).contains("code=\"xmlError\"");
        assertThat(message(lis.post(DEVICE, "<!DOCTYPE a [<!ENTITY b 'c'>]>" + request("&b;"))))
                .contains("code=\"xmlError\"");
        assertThat(message(lis.post(DEVICE, "<findService/>"))).contains("code=\"unsupportedMessage\"");
        assertThat(lis.post(DEVICE, request(""), "Accept: text/html")).startsWith("HTTP/1.1 406");
        assertThat(lis.post(DEVICE, request(""), "If-Match: *")).startsWith("HTTP/1.1 412");
        assertThat(lis.post(DEVICE, request(""), "Origin: http://rebound.example"))
                .startsWith("HTTP/1.1 403");
        assertThat(lis.send(DEVICE, "GET /lis", "")).startsWith("HTTP/1.1 405");
        assertThat(lis.asked).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/api/v1/status", "/metrics", "/held", "/lis/../api/v1/locate"})
    void nothingElseIsServed(String path) {
        assertThat(lis.send(DEVICE, "GET " + path, "", BEARER)).startsWith("HTTP/1.1 404");
    }

    @Test
    void aTokenMayAskAboutAnAddressAndPortAndGetsTheEcho() {
        String identifiers = "<ip v=\"4\">127.0.1.8</ip><udpport>5060</udpport>";

        assertThat(lis.ask(DEVICE, device(identifiers), BEARER)).contains("<HNO>8</HNO>", identifiers + "</device>");
        assertThat(lis.asked).map(Target::toString).containsExactly("127.0.1.8 UDP port 5060");
        assertThat(lis.ask(DEVICE, device("<mac>02-00-00-00-00-01</mac>"), BEARER))
                .contains("code=\"badIdentifier\"", ">ip</requiredIdentifiers>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<ip v='4'>127.0.1.8</ip>",
                "<ip v='4'>127.0.1.8</ip><mac>02-00-00-00-00-01</mac>",
                "<ip v='4'>127.0.1.7</ip><udpport>5060</udpport>",
                "<uri>sip:127.0.1.8:5060</uri>",
                "<uri>sip:ann@pbx.example</uri>"
            })
    void withoutATokenNobodyIsLocatedForAQuestionAboutAnother(String identifiers) {
        assertThat(lis.post(DEVICE, request(device(identifiers)), BEARER + "x"))
                .startsWith("HTTP/1.1 401")
                .contains("WWW-Authenticate: Basic");
        assertThat(lis.asked).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "4, 020000BB0001, 5, 4769312f302f37, 02:00:00:bb:00:01 Gi1/0/7",
        "4, c000022d, 6, a2, 192.0.2.45 a2",
        "5, 01c000022d, 3, 020000bb0002, 192.0.2.45 02:00:00:bb:00:02",
        "7, 73772d6c616200, 7, 3234, sw-lab 24",
        "5, 0220010db8000000000000000000000001, 6, 0031, 2001:db8::1 0031",
        "4, 02-00-00-BB-00-01, 5, Gi1/0/7, 02:00:00:bb:00:01 Gi1/0/7"
    })
    void lldpIsDecodedByItsSubtypes(int chassisType, String chassis, int portType, String port, String expected) {
        lis.ask(DEVICE, measurements(lldp(chassisType, chassis, portType, port)));

        Target.SwitchPort claimed = lis.asked.get(0).switchPort().orElseThrow();
        assertThat(claimed.chassisId() + " " + claimed.portId()).isEqualTo(expected);
    }

    @Test
    void theMacAndTheServingAccessPointAreClaimsAndTwoSwitchPortsAreNone() {
        String heard = "<ap><bssid>02-00-00-AA-01-01</bssid></ap>";
        String serving = "<ap serving='true'><bssid>02-00-00-AA-01-02</bssid></ap>";
        String ports = lldp(7, "61", 7, "31") + lldp(7, "61", 7, "32");

        assertThat(lis.ask(
                        DEVICE, device("<mac>02-00-00-00-00-01</mac>") + measurements(wifi(heard + serving) + ports)))
                .contains(HOUSE_7)
                .doesNotContain("<device");

        Target device = lis.asked.get(0);
        assertThat(device.address()).contains(IpAddresses.parse(DEVICE));
        assertThat(device.mac()).contains(MacAddress.parse("020000000001"));
        assertThat(device.accessPoint()).contains(MacAddress.parse("020000aa0102"));
        assertThat(device.switchPort()).isEmpty();
    }

    @Test
    void aUriNeverGivesTheLocationOfTheAddresssNextSubscriber() {
        String first = path(lis.ask("127.0.1.9", ""));
        lis.source = (caller, inquiry) -> List.of(house("Oak", 1).build());
        String second = path(lis.ask("127.0.1.9", ""));

        assertThat(message(lis.send("127.0.3.1", "GET " + first, ""))).contains("Elm");
        assertThat(message(lis.send("127.0.3.1", "POST " + first, request(types("civic locationURI", false)))))
                .contains("Elm")
                .doesNotContain("locationURI");
        assertThat(lis.send("127.0.3.1", "GET " + second, "", "Accept: application/pidf+xml"))
                .contains("application/pidf+xml", "Oak");
        assertThat(message(lis.send("127.0.3.1", "POST " + first, request(NEIGHBOUR))))
                .contains("code=\"requestError\"");
        assertThat(lis.send("127.0.3.1", "GET " + first + "x", "")).startsWith("HTTP/1.1 404");
    }

    @Test
    void forwardedCountsOnlyFromAListedProxyWhichIsNeverLocatedItself() {
        assertThat(lis.ask(DEVICE, "", "Forwarded: for=127.0.1.8", "X-Forwarded-For: 127.0.1.8"))
                .contains(HOUSE_7);
        assertThat(lis.ask("127.0.1.100", "", "Forwarded: for=127.0.1.8", "Forwarded: for=" + DEVICE))
                .contains(HOUSE_7)
                .doesNotContain("locationURI");
        assertThat(lis.ask("127.0.1.100", "", "X-Forwarded-For: " + DEVICE)).contains("code=\"generalLisError\"");
    }

    @Test
    void stalledClientsHoldNobodyUpAndALargeBodyIsRefused() throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 64; i++) {
                stalled.add(begin(100));
            }
            assertThat(lis.ask(DEVICE, "")).contains(HOUSE_7);
            stalled.add(begin(1 << 20));
            assertThat(new String(stalled.get(64).getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 413");
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    private Socket begin(int length) throws IOException {
        Socket socket = new Socket(lis.url().getHost(), lis.url().getPort());
        String start = "POST /lis HTTP/1.1\r\nHost: a\r\nContent-Length: " + length + "\r\n\r\n<";
        socket.getOutputStream().write(start.getBytes(UTF_8));
        return socket;
    }

    private String path(String answer) {
        URI uri = URI.create(answer.split("</?locationURI>", -1)[1]);
        assertThat(uri.toString()).matches(Pattern.quote(lis.url() + "/locations/") + "[\\w-]{32}");
        return uri.getPath();
    }

    private static String types(String types, boolean exact) {
        return "<locationType exact='" + exact + "'>" + types + "</locationType>";
    }

    private static String measurements(String content) {
        return "<measurements xmlns='urn:ietf:params:xml:ns:geopriv:lm'>" + content + "</measurements>";
    }

    private static String wifi(String content) {
        return "<wifi xmlns='urn:ietf:params:xml:ns:geopriv:lm:wifi'>" + content + "</wifi>";
    }

    private static String lldp(int chassisType, String chassis, int portType, String port) {
        return "<lldp xmlns='urn:ietf:params:xml:ns:geopriv:lm:lldp'><chassis type='%d'>%s</chassis>"
                        .formatted(chassisType, chassis)
                + "<port type='%d'>%s</port></lldp>".formatted(portType, port);
    }
}
