package org.lisdiscovery.sip.proxy.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.TestPhone;

class DeadConnectionTest extends OnTheWire {
    @Test
    void aCallThatMeetsSilenceOnAKeptConnectionIsSentOverANewOne() throws IOException {
        ServerSocket hop = closing(new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));
        hop.setSoTimeout(20_000);
        configure("next.hops", "sip:127.0.0.1:" + hop.getLocalPort() + ";transport=tcp");
        TestPhone phone = phone();
        phone.request("MESSAGE", BOB).send();
        assertThat(firstLine(closing(hop.accept()))).startsWith("MESSAGE ");

        phone.invite(SOS).send();

        BufferedReader second = reader(closing(hop.accept()));
        assertThat(second.lines().anyMatch(line -> line.startsWith("INVITE " + SOS)))
                .isTrue();
    }

    private static String firstLine(Socket connection) throws IOException {
        return reader(connection).readLine();
    }

    private static BufferedReader reader(Socket connection) throws IOException {
        connection.setSoTimeout(20_000);
        return new BufferedReader(new InputStreamReader(connection.getInputStream(), ISO_8859_1));
    }
}
