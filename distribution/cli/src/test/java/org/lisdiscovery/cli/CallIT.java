package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

class CallIT extends WithArchive {
    private static final String SET = "--set=org.lisdiscovery.sip:";

    @AutoClose
    private final TestPsap trunk = TestPsap.start();

    @BeforeEach
    void writeThePlaces() throws IOException {
        write("p.csv", """
                name,site,networks,access points,users,country,city,room,callback
                Office,hq,10.1.0.0/16,,,US,Springfield,1,+12175550100
                Lab,hq,10.1.3.0/24,02:00:00:aa:01:*,,US,Springfield,301,+12175550103
                Home,,,,2041,US,Decatur,,+12175550141
                """);
    }

    @Test
    void aDryRunPrintsTheInviteAndSendsNothing() {
        assertThat(dryRun("--from=10.1.9.9", "--bssid=02:00:00:aa:01:05").out())
                .startsWith("INVITE sip:911@pbx.example SIP/2.0\n")
                .contains("P-Asserted-Identity: <sip:+12175550103@pbx.example;user=phone>", "Geolocation: <cid:")
                .contains("ROOM>301<");
        assertThat(dryRun("--user=2041", SET + "callback.headers=both").out())
                .contains("From: <sip:+12175550141@pbx.example;user=phone>;tag=1", "Decatur")
                .doesNotContain("sip:2041");
        assertThat(trunk.requests()).isEmpty();
    }

    @Test
    void aDryRunNeedsNoNumber() {
        assertThat(lis("call", "--dry-run", "10.1.3.7", "--places=p.csv", "--deadline=15000")
                        .exits(0)
                        .out())
                .startsWith("INVITE sip:911@pbx.example SIP/2.0\n")
                .contains("ROOM>301<");
    }

    @Test
    void onlyATestNumberIsReallyCalled() throws IOException {
        write(
                "etc/org.lisdiscovery.sip.cfg",
                "test.dial.strings = 933\ntrusted.hops = 127.0.0.1\ncaller.header = X-Caller-Address\n");
        Run proxy = lis(
                "proxy",
                "--listen=127.0.0.1:0",
                "--next-hop",
                trunk.uri(),
                "--places=p.csv",
                "--config=etc",
                "--deadline=15000");
        String through = proxy.awaitFirstLine().replaceFirst(".*udp (127.0.0.1:\\d+).*", "--proxy=$1");

        assertThat(lis("call", "911", through, "--test-number=911", SET + "dial.strings=112")
                        .refusal())
                .contains("is an emergency number");
        assertThat(lis("call", "5550100", through, "--config=etc").refusal()).contains("not a test number");
        assertThat(trunk.requests()).isEmpty();

        assertThat(lis("call", "933", through, "--config=etc", "--from=10.1.3.7")
                        .exits(0)
                        .lines())
                .endsWith("Answered: 200 OK", "Hung up: 200");
        TestSipMessage invite = trunk.awaitRequest("INVITE");
        assertThat(invite.requestUri()).isEqualTo("sip:933@127.0.0.1");
        assertThat(invite.headers("P-Asserted-Identity")).containsExactly("<sip:+12175550103@127.0.0.1;user=phone>");
        assertThat(invite.bodyText()).contains("ROOM>301<");
    }

    private Run dryRun(String phone, String more) {
        return lis(
                        "call",
                        "911",
                        "--dry-run",
                        "--next-hop",
                        trunk.uri(),
                        "--places=p.csv",
                        "--deadline=15000",
                        phone,
                        more)
                .exits(0);
    }
}
