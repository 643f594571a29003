package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.Waits.await;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Baresip;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.GuidePage;
import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisProxy;
import org.lisdiscovery.itests.lab.harness.Program;
import org.lisdiscovery.itests.lab.harness.Psap;
import org.lisdiscovery.itests.lab.harness.Receivers;

/** baresip, Kamailio as its PBX, {@code lis proxy} with the manual's keys, and Kamailio as a trunk of each style. */
@InLab
class TrunkIT {
    private static final String PBX = "203.0.113.5";
    private static final String PROXY = "203.0.113.6:5060";
    private static final String NUMBER = "+12175550103";
    private static final String ASSERTED = "P-Asserted-Identity: <sip:" + NUMBER + "@pbx.example;user=phone>";

    private Lab lab;
    private String trunkAddress;
    private Psap psap;
    private Program trunk;
    private Receivers receivers;
    private Baresip phone;
    private Baresip answeringPoint;

    @BeforeAll
    void startTheServers(Lab lab) {
        this.lab = lab;
        Host internet = lab.internet();
        trunkAddress = internet.address() + ":5080";
        psap = new Psap(internet);
        receivers = new Receivers(internet, "127.0.0.1");
        trunk = internet.serve(
                5080,
                kamailio(
                        "-f" + Build.lab("config/kamailio-trunk.cfg"),
                        "-AADDRESS=" + trunkAddress,
                        "-APSAP=\"" + psap.uri() + "\"",
                        "-ACUSTOMER=\"" + PROXY + "\""));
        String lines = new GuidePage("pbx.md").block("route[TO_LIS]").replace("10.1.0.6:5060", PROXY);
        String config = Io.read(Build.lab("config/kamailio-extensions.cfg")).replace("# MANUAL\n", lines);
        internet.serve(
                5090, kamailio("-f" + Io.write(lab.file("kamailio/pbx.cfg"), config), "-AADDRESS=" + PBX + ":5090"));
        answeringPoint =
                new Baresip(internet, 8000, "<sip:psap@isp.example>;regint=0;outbound=\"sip:" + trunkAddress + "\"");
        phone = new Baresip(
                lab.isp(),
                8001,
                "<sip:2041@pbx.example>;auth_pass=secret;regint=600;outbound=\"sip:" + PBX + ":5090\"");
        phone.awaitRegistration();
        Io.write(lab.file("places.csv"), """
                name,networks,country,city,street,number,room,callback,location id
                Lab,%s,US,Springfield,Maple Avenue,42,301,%s,L-301
                Server room,%s,US,Springfield,Maple Avenue,42,B1,+12175550199,L-B1
                """.formatted(lab.isp().address(), NUMBER, PBX));
    }

    @Test
    void byNumber() {
        assertThat(call("number", "callback.headers = both"))
                .contains(ASSERTED, "From: <sip:" + NUMBER + "@")
                .doesNotContain("multipart");
        assertThat(trunk.errors()).contains("ACK from " + NUMBER + " to 911", "BYE from " + NUMBER + " to 911");
    }

    @Test
    void byId() {
        assertThat(call("id", "location.id.template = {id}"))
                .contains(ASSERTED, "Geolocation: L-301\r\n", "From: <sip:2041@")
                .doesNotContain("multipart");
    }

    @Test
    void byValue() {
        assertThat(call("value")).contains(ASSERTED, "Geolocation: <cid:", "Maple", "ROOM>301<");
    }

    /** Dials 911, is called back, checks the alerts, and returns the INVITE that the trunk passed on. */
    private String call(String style, String... keys) {
        List<String> options = new ArrayList<>(receivers.smtpOptions());
        options.addAll(List.of("--notify=" + receivers.webhookUrl(), "--notify=mailto:desk@example.com"));
        options.addAll(List.of("--places=" + lab.file("places.csv"), "--sources=local", "--deadline=3000"));
        LisProxy proxy = new LisProxy(lab.internet(), options.toArray(String[]::new));
        proxy.configure("org.lisdiscovery.sip", "trusted.hops = " + PBX, "caller.header = X-Caller-Address");
        proxy.configure("org.lisdiscovery.sip", "extra.headers = X-Account: " + style);
        proxy.configure("org.lisdiscovery.sip", keys);
        proxy.start(PROXY, "sip:" + trunkAddress);
        int before = receivers.alerts().size();
        try {
            phone.command("/dial 911", "Call established");
            phone.command("/hangup", "terminate call");

            phone.expect("Incoming call", () -> answeringPoint.command("/dial 2175550103", "Ringing"));
            answeringPoint.expect("Call established", () -> phone.command("/accept", "Call established"));
            phone.expect("session closed", () -> answeringPoint.command("/hangup", "terminate call"));
            await("both alerts")
                    .until(() -> receivers.alerts().size() > before
                            && receivers.mails().size() > before);
        } finally {
            proxy.stop();
        }

        assertThat(trunk.errors()).contains("challenged " + style);
        assertThat(receivers.alerts()).hasSize(before + 1).last().asString().contains("room 301", NUMBER, "sip:2041@");
        assertThat(receivers.mails()).hasSize(before + 1).last().asString().contains("room 301", NUMBER);
        List<String> invites = psap.invites("X-Account: " + style);
        assertThat(invites).hasSize(1);
        return invites.get(0);
    }

    private static List<String> kamailio(String... options) {
        return Stream.concat(Stream.of("kamailio", "-DD", "-Y/run"), Stream.of(options))
                .toList();
    }
}
