package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.httpserver.held.HeldError;
import org.lisdiscovery.httpserver.held.HeldMessages;
import org.lisdiscovery.httpserver.held.LocationRequest;
import org.lisdiscovery.httpserver.held.RequestedDevice;
import org.lisdiscovery.pidf.BadDocumentException;
import org.lisdiscovery.pidf.Xml;
import org.lisdiscovery.pidf.XmlReader;
import org.lisdiscovery.server.internal.DeviceClaims;

class HeldRequestFuzzTest {
    private static final String GEOPRIV = "urn:ietf:params:xml:ns:geopriv";
    private static final XmlReader XML = new XmlReader();
    private static final Target SENDER = Target.caller(IpAddresses.parse("203.0.113.7"));

    static Stream<byte[]> seeds() {
        String request = "<locationRequest xmlns='%1$s:held' responseTime='%2$s'>%3$s</locationRequest>";
        return Bytes.texts(
                request.formatted(GEOPRIV, "250", """
                        <locationType exact="true">civic locationURI</locationType><device xmlns="%s:held:id">
                        <ip v="6">2001:db8::1</ip><udpport>5060</udpport><uri>sip:a@[2001:db8::1]:5060;x=&amp;</uri>
                        </device>""".formatted(GEOPRIV)),
                request.formatted(GEOPRIV, "emergencyDispatch", """
                        <device xmlns="%1$s:held:id"><mac>02-00-00-00-00-01</mac></device><measurements xmlns="%1$s:lm">
                        <lldp><chassis type="5">01c000022d</chassis><port type="5">4769312f302f37</port></lldp>
                        <wifi><ap serving="true"><bssid>02-00-00-AA-01-01</bssid></ap></wifi></measurements>""".formatted(GEOPRIV)));
    }

    @MethodSource("seeds")
    @FuzzTest
    void noClaimChangesTheAddressAndTheEchoNamesTheSameDevice(byte[] body) {
        try {
            LocationRequest request = LocationRequest.of(XML.read(body, "application/held+xml"));
            request.wanted();
            request.limit().ifPresent(limit -> assertThat(limit).isBetween(Duration.ZERO, Duration.ofSeconds(30)));
            assertThat(DeviceClaims.of(request).on(SENDER).withoutDetails()).isEqualTo(SENDER);
            RequestedDevice.find(request.identifiers())
                    .ifPresent(device -> assertThatCode(
                                    () -> assertThat(RequestedDevice.of(Xml.children(XML.read(device.echo()))))
                                            .isEqualTo(device))
                            .doesNotThrowAnyException());
        } catch (BadDocumentException refused) {
            assertThat(refused).message().isNotBlank();
        } catch (HeldError refused) {
            assertThat(XML.read(HeldMessages.error(refused).body()).attribute("code"))
                    .contains(refused.code());
        }
    }
}
