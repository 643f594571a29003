package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

/** The {@code users} column, which comes after the networks, the site and the LIS. */
class RegisteredUserIT extends WithArchive {
    /** What a test phone has in From. */
    private static final String USER = "sip:caller@phone.example";

    @AutoClose
    private final TestPsap psap = TestPsap.start();

    @BeforeEach
    void writeThePlaces() throws IOException {
        write("p.csv", "name,networks,users,country,city\nLab,10.1.3.0/24,,US,Springfield\nHome,,caller,US,Decatur\n");
    }

    @Test
    void aUserGetsItsPlaceOnlyFromWhereItIsRegistered() {
        Run proxy =
                lis("proxy", "--listen=127.0.0.1:0", "--next-hop", psap.uri(), "--places=p.csv", "--deadline=15000");
        int port = Integer.parseInt(proxy.awaitFirstLine().replaceFirst(".*udp 127.0.0.1:(\\d+).*", "$1"));
        InetSocketAddress address = new InetSocketAddress(LOOPBACK, port);
        try (TestPhone phone = TestPhone.udp("127.0.0.1", address);
                TestPhone impostor = TestPhone.udp("127.0.0.1", address)) {
            assertThat(call(phone)).doesNotContain("Decatur");

            register(phone, "600");
            await().atMost(Run.TIMEOUT).until(() -> call(phone).contains("Decatur"));
            assertThat(call(impostor)).doesNotContain("Decatur");

            register(phone, "0");
            await().atMost(Run.TIMEOUT).until(() -> !call(phone).contains("Decatur"));
        }
    }

    @Test
    void aTrialOnTheSiteKeepsTheOrderOfACall() {
        assertThat(lis("locate", "10.1.3.7", "--site=10.0.0.0/8", "--places=p.csv", "--json")
                        .exits(0)
                        .json()
                        .get("place")
                        .getAsString())
                .isEqualTo("Lab");
        assertThat(lis("locate", "10.2.0.7", "--site=10.0.0.0/8", "--places=p.csv", "--user=caller")
                        .exits(0)
                        .out())
                .contains(ROAD)
                .doesNotContain("Decatur");
    }

    private static void register(TestPhone phone, String seconds) {
        TestSipMessage response = phone.request("REGISTER", "sip:phone.example")
                .without("To")
                .header("To", "<" + USER + ">")
                .header("Expires", seconds)
                .send()
                .awaitFinal();
        assertThat(response.status()).isEqualTo(200);
    }

    private String call(TestPhone phone) {
        assertThat(phone.call("urn:service:sos").status()).isEqualTo(200);
        List<TestSipMessage> invites = psap.requests("INVITE");
        return invites.get(invites.size() - 1).bodyText();
    }
}
