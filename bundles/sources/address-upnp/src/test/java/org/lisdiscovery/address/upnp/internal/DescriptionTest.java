package org.lisdiscovery.address.upnp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.ProtocolException;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.testkit.TestGateway.Protocol;

/** The description, the calls, and the address in the result. */
class DescriptionTest extends UpnpFixture {
    private static final DeviceUrl LOCATION = new DeviceUrl("192.168.1.1", 5000, "/igd/desc.xml");

    /** Serves one connection for each {@code STATUS=ADDRESS}; the status {@code fault} makes that call fail. */
    private void connections(String... connections) {
        String services = IntStream.range(0, connections.length)
                .mapToObj(n -> "<device>" + service(IP_2, "/" + n))
                .collect(Collectors.joining());
        rewrite(Protocol.HTTP, (request, usual) -> {
            if (request.startsWith("GET")) {
                return ok("<root>" + services + "</device>".repeat(connections.length) + "</root>");
            }
            String[] connection = connections[request.charAt("POST /".length()) - '0'].split("=", 2);
            if (request.contains("#GetExternalIPAddress")) {
                return ok("<r><NewExternalIPAddress>" + connection[1] + "</NewExternalIPAddress></r>");
            }
            return connection[0].equals("fault")
                    ? usual
                    : ok("<r><NewConnectionStatus>" + connection[0] + "</NewConnectionStatus></r>");
        });
    }

    @Test
    void miniupnpdAnswersASearchForVersionOneAndDescribesVersionTwo() throws Exception {
        SsdpCodec.Reply reply = SsdpCodec.read(capture("ssdp-reply-igd1.txt")).orElseThrow();
        assertThat(reply.gateway()).isTrue();
        assertThat(WanService.listedIn(capture("rootDesc.xml"), reply.location()))
                .containsExactly(new WanService(IP_2, new DeviceUrl("192.168.1.1", 5000, "/ctl/IPConn")));
        rewrite(
                Protocol.HTTP,
                (request, usual) -> request.contains("#GetExt") ? ok(text(capture("soap-reply.xml"))) : usual);
        assertThat(ask()).containsExactly("192.0.1.75");
    }

    @Test
    void miniupnpdWithholdsAPrivateAddress() throws Exception {
        String empty = ok(text(capture("soap-reply-reserved-wan.xml")));
        rewrite(Protocol.HTTP, (request, usual) -> request.startsWith("POST") ? empty : usual);
        assertThat(ask()).isEmpty();
        assertThat(notes()).contains("withholds a private one");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "urn:schemas-upnp-org:service:WANIPConnection:1",
                "urn:schemas-upnp-org:service:WANPPPConnection:1",
                "urn:schemas-upnp-org:service:WANPPPConnection:2",
                "urn:dslforum-org:service:WANPPPConnection:1"
            })
    void theAdvertisedServiceTypeIsUsedInTheCall(String type) throws Exception {
        rewrite(
                Protocol.HTTP,
                (request, usual) -> request.contains("\"" + type + "#") && request.contains("xmlns:u=\"" + type + "\"")
                        ? ok("<NewExternalIPAddress>198.51.100.7</NewExternalIPAddress>")
                        : usual.replace(IP_2, type));
        assertThat(ask()).containsExactly("198.51.100.7");
    }

    @Test
    void nestedServicesRankByConnectedThenPublic() throws Exception {
        connections(
                "Disconnected=203.0.113.1",
                "Connected=0.0.0.0",
                "fault=203.0.113.2",
                "Connected=10.0.0.2",
                "Connected=203.0.113.3");
        assertThat(ask()).containsExactly("203.0.113.3", "10.0.0.2", "203.0.113.2");
    }

    @Test
    void theStatusMayReadUp() throws Exception {
        connections("Disconnected=203.0.113.1", "Up=203.0.113.2");
        assertThat(ask()).containsExactly("203.0.113.2");
    }

    @ParameterizedTest
    @CsvSource({"fault, does not tell its status", "Disconnected, may be out of date"})
    void theOnlyAddressIsUsedWithAWarningWhateverTheStatus(String status, String warning) throws Exception {
        connections(status + "=203.0.113.2");
        assertThat(ask()).containsExactly("203.0.113.2");
        assertThat(notes()).contains(warning);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "N/A", "0.0.0.0", "127.0.0.1", "localhost", "1.2.3"})
    void successMayCarryAnAddressThatIsNone(String text) throws Exception {
        connections("Connected=" + text);
        assertThat(ask()).isEmpty();
        assertThat(inquiry.notes()).extracting(Step::status).containsExactly(Status.ABSENT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"100.64.7.7", "192.168.0.2"})
    void aPrivateOrSharedAddressIsAnAnswer(String address) throws Exception {
        router.report(IpAddresses.parse(address));
        assertThat(ask()).containsExactly(address);
    }

    @Test
    void aFaultIsReportedWithItsCode() throws Exception {
        rewrite(Protocol.HTTP, (request, usual) -> usual.replace("Connection:2", "Connection:1"));
        assertThat(ask()).isEmpty();
        assertThat(notes())
                .isEqualTo("WANIPConnection:1 at /control: GetExternalIPAddress got UPnP error 401 Invalid Action");
    }

    @Test
    void aValidDescriptionMayOfferNothingUsable() throws Exception {
        rewrite(Protocol.HTTP, (request, usual) -> usual.replace("WANIPConnection", "Layer3Forwarding"));
        assertThat(ask()).isEmpty();
        assertThat(notes()).contains("offers no usable WANIPConnection");
    }

    @ParameterizedTest
    @CsvSource({
        "'', ctl, 5000, /ctl",
        "'', http://192.168.1.1:80/ctl?x=1, 80, /ctl?x=1",
        "'', //192.168.1.1:81/ctl, 81, /ctl",
        "<URLBase>http://192.168.1.1:2869/base/</URLBase>, ctl, 2869, /ctl",
        "<URLBase/>, /ctl, 5000, /ctl"
    })
    void controlUrlsResolveFromTheHostRoot(String base, String control, int port, String path) throws Exception {
        assertThat(WanService.listedIn(bytes("<root>" + base + service(IP_2, control) + "</root>"), LOCATION))
                .containsExactly(new WanService(IP_2, new DeviceUrl("192.168.1.1", port, path)));
    }

    @Test
    @EnabledOnOs(OS.LINUX) // Elsewhere, 127.0.0.2 may not exist.
    void aControlUrlOnAnotherHostIsNotConnectedTo() throws Exception {
        try (ServerSocket other = new ServerSocket(0, 1, IpAddresses.parse("127.0.0.2"))) {
            String url = "http://127.0.0.2:" + other.getLocalPort() + "/control";
            rewrite(Protocol.HTTP, (request, usual) -> usual.replace(">/control", ">" + url));
            assertThat(ask()).isEmpty();
            assertThat(notes()).contains("it names the host 127.0.0.2");
            other.setSoTimeout(1);
            assertThatThrownBy(other::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void aDescriptionCannotAddAHeaderOrAnElementToTheCall() throws Exception {
        String description = "<root>" + service(IP_2, "/a&#13;&#10;X:y") + service(IP_2 + "\"&gt;", "/b") + "</root>";
        assertThat(WanService.listedIn(bytes(description), LOCATION)).isEmpty();
    }

    @Test
    void prefixesSpaceCdataAndTrailingJunkAreTolerated() throws Exception {
        String description = "\r\n <?xml version=\"1.0\" encoding=\"utf-8\"?><x:root><name>Caf\u00e9</name><x:service>"
                + "<x:serviceType>\n " + IP_2 + " </x:serviceType><controlURL><![CDATA[/c?a&b]]></controlURL>"
                + "</x:service></x:root>\0\0junk";
        assertThat(WanService.listedIn(bytes(description), LOCATION))
                .extracting(found -> found.control().path())
                .containsExactly("/c?a&b");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<name>R&D box &nbsp;&#0;&#xFFFFFFF;</name>",
                "<name>Tom <3 Ann, a < b</name>",
                "<name>The <Home> router</name>",
                "<name>\u0001\u00ff</Name></stray>",
                "<icon width=48 alt=\"a>b\"><br>",
                "<!DOCTYPE root><?xml version='1.0'?><!-- a -- b <service> -->"
            })
    void sloppyXmlIsRead(String sloppiness) throws Exception {
        String description = "<root>" + sloppiness + service(IP_2, "/c?a=1&b=2&amp;c=&#51;") + "</device>";
        assertThat(WanService.listedIn(bytes(description), LOCATION))
                .extracting(found -> found.control().path())
                .containsExactly("/c?a=1&b=2&c=3");
    }

    @Test
    void anAddressThatBreaksOffIsNotTakenForAShorterOne() throws Exception {
        rewrite(
                Protocol.HTTP,
                (request, usual) -> request.startsWith("POST") ? ok("<r><NewExternalIPAddress>192.0.2.7") : usual);
        assertThat(ask()).isEmpty();
        assertThat(notes()).contains("gave no NewExternalIPAddress");
    }

    @Test
    void aDtdAndDeepNestingAreRefused() {
        assertThatThrownBy(() -> WanService.listedIn(bytes("<!DOCTYPE r [<!ENTITY e 'x'>]><r>&e;</r>"), LOCATION))
                .hasMessageContaining("DTD");
        assertThatThrownBy(() -> WanService.listedIn(bytes("<a>".repeat(50_000)), LOCATION))
                .hasMessageContaining("nested more than 32");
    }

    @Test
    void aDamagedDescriptionIsReadOrRefusedButNeverCrashes() {
        Random random = new Random(1900);
        int refused = 0;
        for (int i = 0; i < 500; i++) {
            byte[] description = capture("rootDesc.xml");
            description[random.nextInt(i % 2 == 0 ? 40 : description.length)] = (byte) random.nextInt();
            try {
                assertThat(WanService.listedIn(description, LOCATION)).hasSizeLessThan(2);
            } catch (ProtocolException e) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void noMappingIsEverAskedFor() throws Exception {
        ask();
        assertThat(requests(Protocol.HTTP))
                .hasSize(3)
                .allMatch(request -> request.matches("(?s)GET .*|.*#Get(ExternalIPAddress|StatusInfo)\".*"));
    }
}
