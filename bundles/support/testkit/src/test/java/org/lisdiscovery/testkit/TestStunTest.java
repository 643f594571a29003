package org.lisdiscovery.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestStunTest {
    private static final byte[] REQUEST = HexFormat.of().parseHex("000100002112a442b7e7a701bc34d686fa87dfae");

    /** The addresses, the transaction and the masked bytes are those of RFC 5769 §2.2 and §2.3. */
    @ParameterizedTest
    @CsvSource({"192.0.2.1, e112a643", "2001:db8:1234:5678:11:2233:4455:6677, 0113a9faa5d3f179bc25f4b5bed2b9d9"})
    void reportsTheChosenAddressAfterTheDrops(String address, String masked) throws IOException {
        try (TestStun stun =
                        TestStun.start().report(InetAddress.getByName(address)).drop(1);
                DatagramSocket client = new DatagramSocket(0, stun.address().getAddress())) {
            client.setSoTimeout(20_000);
            client.send(new DatagramPacket(REQUEST, REQUEST.length, stun.address()));
            client.send(new DatagramPacket(REQUEST, REQUEST.length, stun.address()));
            DatagramPacket response = new DatagramPacket(new byte[100], 100);
            client.receive(response);

            assertThat(HexFormat.of().formatHex(response.getData(), 0, response.getLength()))
                    .startsWith("0101")
                    .endsWith(masked);
            assertThat(stun.requests()).isEqualTo(2);
        }
    }
}
