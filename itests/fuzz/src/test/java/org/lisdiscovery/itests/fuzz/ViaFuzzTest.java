package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.DictionaryFile;
import com.code_intelligence.jazzer.junit.FuzzTest;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.sip.Via;
import org.lisdiscovery.sip.internal.EmergencyCallService;
import org.lisdiscovery.sip.proxy.internal.message.Message;

/** A caller writes its Via. Our proxy, as a trusted hop, notes the packet's source in it for the server behind. */
class ViaFuzzTest {
    private static final InetSocketAddress SOURCE = new InetSocketAddress(IpAddresses.parse("203.0.113.7"), 40_000);
    private static final InetAddress UNKNOWN = IpAddresses.parse("0.0.0.0");
    private static final Target HOP = Target.caller(IpAddresses.parse("10.0.0.1"));

    @AutoClose
    private static final EmergencyCallService CALLS = EverywhereLocator.callsWith(Map.of("trusted.hops", "10.0.0.1"));

    static Stream<byte[]> seeds() {
        return Bytes.texts(
                "SIP/2.0/UDP 192.168.1.20:5060;branch=z9hG4bK1;rport",
                "SIP/2.0/TCP [2001:db8::1] (c);received=198.51.100.1;rport=1;x=\"a,;b\", SIP/2.0/UDP a;received=::1",
                "SIP/2.0/UDP a.example\r\n ;x=<a,b>\r\nVia: SIP/2.0/UDP b;received=198.51.100.1\r\nX: y");
    }

    @MethodSource("seeds")
    @DictionaryFile(resourcePath = "/sip.dict")
    @FuzzTest
    void noViaMakesTheCallerSomebodyElse(byte[] input) {
        for (Message invite :
                SipMessages.inDatagram(Bytes.of("INVITE urn:service:sos SIP/2.0\r\nVia: " + Bytes.text(input)))) {
            List<String> vias = invite.values("via");
            if (vias.isEmpty()) {
                return;
            }
            vias.set(0, Via.of(vias.get(0)).receivedFrom(SOURCE).toString());
            assertThat(Via.of(vias.get(0)).responseAddress()).contains(SOURCE.getAddress());
            assertThat(Via.of(vias.get(0)).responsePort()).isBetween(1, 65_535);
            invite.set("Via", vias);
            invite.addFirst("Via", "SIP/2.0/UDP 10.0.0.1;branch=z9hG4bKhop");

            Message passedOn = SipMessages.inDatagram(invite.bytes()).get(0);
            CALLS.locate(InviteFuzzTest.neutral(passedOn), Role.PROXY, HOP)
                    .toCompletableFuture()
                    .join()
                    .report()
                    .ifPresent(report -> {
                        assertThat(report.target().address().orElseThrow()).isIn(SOURCE.getAddress(), UNKNOWN);
                        report.target()
                                .port()
                                .ifPresent(port -> assertThat(port.number()).isEqualTo(SOURCE.getPort()));
                    });
        }
    }
}
