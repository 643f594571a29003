package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Baresip;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.Call;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisProxy;
import org.lisdiscovery.itests.lab.harness.LisServer;
import org.lisdiscovery.itests.lab.harness.Phones;
import org.lisdiscovery.itests.lab.harness.Program;
import org.lisdiscovery.itests.lab.harness.Psap;

/** Other people's SIP software on both sides: baresip or SIPp, then {@code lis proxy}, Kamailio and SIPp. */
@InLab
class InteropIT {
    private Lab lab;
    private Psap psap;
    private Program kamailio;
    private String proxy;

    @BeforeAll
    void startTheServers(Lab lab) {
        this.lab = lab;
        lab.dns()
                .publish("113.0.203.in-addr.arpa.", LisServer.uri("/valueonly"))
                .reload();
        psap = new Psap(lab.internet());
        String nextHop = lab.internet().address() + ":5080";
        kamailio = lab.internet()
                .serve(
                        5080,
                        List.of(
                                "kamailio",
                                "-DD",
                                "-Y/run",
                                "-f" + Build.lab("config/kamailio.cfg"),
                                "-AADDRESS=" + nextHop,
                                "-APSAP=\"" + psap.uri() + "\"",
                                "-ACA_FILE=\"" + lab.certificate() + "\""));
        proxy = lab.isp().address() + ":5060";
        new LisProxy(lab.isp(), "--deadline=3000").start(proxy, "sip:" + nextHop);
    }

    @Test
    void baresipDials911AndKamailioDereferencesTheLocation() {
        String account = "<sip:alice@isp.example>;regint=0;outbound=\"sip:" + proxy + "\"";
        try (Baresip baresip = new Baresip(lab.device(), 8000, account)) {
            baresip.command("/dial 911", "Call established");
        }

        assertThat(psap.invites("User-Agent: baresip"))
                .singleElement()
                .asString()
                .startsWith("INVITE sip:911@isp.example ")
                .contains("Geolocation: " + Call.referenceTo("192.0.1.75"));
        assertThat(lab.lis().requests("/loc/192.0.1.75"))
                .singleElement()
                .satisfies(request ->
                        assertThat(request.headers().get("user-agent")).startsWith("kamailio"));
        assertKamailioRoutedBy("40.192000 -74.001075");
    }

    @Test
    void kamailioReadsAValueAndTsharkFindsNothingMalformed() {
        Path capture = lab.logs().next("by-value.pcapng");
        // dumpcap gives up the right to open a file in another user's directory.
        Program dumpcap = lab.isp()
                .start("sh", "-c", "exec dumpcap -q -i core -f 'port 5080' -w - >\"$0\"", capture.toString())
                .await("it has begun", () -> !Io.read(capture).isEmpty());

        Call call = new Phones(psap).dial(lab.internet(), "203.0.113.5", proxy);

        assertThat(call.invite()).contains("Geolocation: <cid:", LisServer.locationOf("203.0.113.5"));
        assertKamailioRoutedBy(LisServer.locationOf("203.0.113.5"));
        dumpcap.await("it has the whole call", () -> Io.read(capture).contains("BYE sip:"))
                .stop();
        String dissection = lab.isp().run("sh", "-c", "tshark -n -V -Y sip -r - <\"$0\"", capture.toString());
        assertThat(dissection)
                .contains(
                        "Method: INVITE",
                        "MIME Multipart Media Encapsulation",
                        "Session Description Protocol",
                        "eXtensible Markup Language")
                .doesNotContainIgnoringCase("malformed", "Expert Info (Error", "Expert Info (Warning");
    }

    /** What Kamailio asks the LoST server shows what it has read. */
    private void assertKamailioRoutedBy(String location) {
        assertThat(lab.lis().requests("/lost"))
                .last()
                .satisfies(request -> assertThat(request.body()).contains(location));
        assertThat(kamailio.errors().lines().filter(line -> line.contains("lost_query")))
                .isNotEmpty()
                .allMatch(line -> line.endsWith("lost_query gave 200, sip:county@psap.example"));
    }
}
