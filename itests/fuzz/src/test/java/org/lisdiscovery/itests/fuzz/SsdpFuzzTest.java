package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.address.upnp.internal.DeviceUrl;
import org.lisdiscovery.address.upnp.internal.SsdpCodec;

class SsdpFuzzTest {
    static Stream<byte[]> seeds() {
        return Bytes.lines("""
                HTTP/1.1 200 OK
                ST: urn:schemas-upnp-org:device:InternetGatewayDevice:1
                LOCATION: http://192.168.1.1:5000/root.xml?a=b#c

                """, "http/1.0  200\nlocation:HTTP://[fe80::1%25eth0]\n");
    }

    @MethodSource("seeds")
    @FuzzTest
    void givesOnlyUrlsThatFitARequestLine(byte[] packet) {
        SsdpCodec.read(packet).ifPresent(reply -> assertFitsARequestLine(reply.location()));
    }

    static void assertFitsARequestLine(DeviceUrl url) {
        assertThat(url.path()).matches("/[!-~]*");
        assertThat(url.host()).matches("[!-~]+");
        assertThat(url.port()).isBetween(1, 65_535);
    }
}
