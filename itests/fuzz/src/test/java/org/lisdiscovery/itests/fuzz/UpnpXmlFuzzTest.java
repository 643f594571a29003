package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.address.upnp.internal.DeviceUrl;
import org.lisdiscovery.address.upnp.internal.HttpResponse;
import org.lisdiscovery.address.upnp.internal.SoapAction;
import org.lisdiscovery.address.upnp.internal.WanService;

class UpnpXmlFuzzTest {
    private static final DeviceUrl LOCATION = new DeviceUrl("192.168.1.1", 5000, "/root.xml");

    static Stream<byte[]> seeds() {
        return Bytes.texts(
                """
                <?xml version="1.0" encoding="utf-8"?><root><URLBase>http://192.168.1.1:80/</URLBase><!-- c --><service>
                <serviceType>urn:schemas-upnp-org:service:WANIPConnection:2</serviceType>
                <controlURL><![CDATA[ctl]]>?a&amp;b&#65;</controlURL></service></root>
                """,
                """
                <s:Envelope xmlns:s="urn:s"><s:Body><NewExternalIPAddress>203.0.113.7</NewExternalIPAddress>
                <NewConnectionStatus>Connected</NewConnectionStatus></s:Body></s:Envelope>
                """,
                "<?xml version='1.1'?><Fault><errorCode>501</errorCode><errorDescription>Failed</errorDescription></Fault>");
    }

    @MethodSource("seeds")
    @FuzzTest
    void givesOnlyWhatCannotBreakOutOfARequest(byte[] document) throws IOException {
        try {
            for (WanService service : WanService.listedIn(document, LOCATION)) {
                assertThat(service.type()).matches("[\\w.:-]+");
                SsdpFuzzTest.assertFitsARequestLine(service.control());
            }
        } catch (ProtocolException refusal) {
            assertThat(refusal).hasMessageContaining("XML");
        }
        byte[] response = Bytes.of("HTTP/1.1 200 OK\r\n\r\n" + Bytes.text(document));
        try {
            String address =
                    SoapAction.ADDRESS.read(HttpResponse.read(new ByteArrayInputStream(response), response.length));
            assertThat(address).isEqualTo(address.strip());
        } catch (ProtocolException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
        }
    }
}
