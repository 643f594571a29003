package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.itests.lab.harness.Baresip;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.Call;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisProxy;
import org.lisdiscovery.itests.lab.harness.Program;
import org.lisdiscovery.itests.lab.harness.Psap;

/** baresip behind the home router's NAT, then {@code lis proxy}, then Kamailio, which the proxy finds by SRV. */
@InLab
class CallbackIT {
    private Lab lab;
    private Psap psap;
    private Program kamailio;
    private Baresip answeringPoint;
    private String registrar;
    private int controlPort = 8000;

    @BeforeAll
    void startTheServers(Lab lab) {
        this.lab = lab;
        registrar = lab.internet().address() + ":5080";
        lab.dns()
                .add(
                        "isp.example.",
                        "_sip._udp.pbx SRV 10 10 5080 edge.pbx\nedge.pbx A "
                                + lab.internet().address())
                .reload();
        psap = new Psap(lab.internet());
        kamailio = lab.internet()
                .serve(
                        5080,
                        List.of(
                                "kamailio",
                                "-DD",
                                "-Y/run",
                                "-f" + Build.lab("config/kamailio-registrar.cfg"),
                                "-AADDRESS=" + registrar,
                                "-APSAP=\"" + psap.uri() + "\""));
        answeringPoint = new Baresip(
                lab.internet(), controlPort++, "<sip:psap@isp.example>;regint=0;outbound=\"sip:" + registrar + "\"");
    }

    @ParameterizedTest
    @CsvSource({"alice, udp", "bob, tcp"})
    void aPhoneThatDialled911IsCalledBackAlsoAfterARestart(String user, String transport) {
        String listen = lab.isp().address() + ":5060";
        LisProxy proxy = new LisProxy(lab.isp(), "--deadline=3000", "--convey=value", "--allow=192.0.1.0/24");
        String account =
                "<sip:%s@isp.example;transport=%s>;auth_pass=secret;regint=600;outbound=\"sip:%s;transport=%2$s\""
                        .formatted(user, transport, listen);
        for (int run = 1; run <= 2; run++) {
            proxy.start(listen, "sip:pbx.isp.example");
            // The phone is killed, so the second time Kamailio also has a binding that leads nowhere.
            try (Baresip phone = new Baresip(lab.device(), controlPort++, account)) {
                phone.awaitRegistration();
                dial911AndBeCalledBack(phone, user);
            } finally {
                proxy.stop();
            }
        }

        assertThat(kamailio.errors()).contains("refused a multipart body from " + user, "relayed BYE from " + user);
        assertThat(psap.invites("<sip:" + user + "@isp.example"))
                .hasSize(2)
                .allMatch(invite -> invite.contains("Geolocation: " + Call.referenceTo("192.0.1.75")));
    }

    private void dial911AndBeCalledBack(Baresip phone, String user) {
        phone.command("/dial 911", "Call established");
        phone.command("/hangup", "terminate call");

        phone.expect("Incoming call", () -> answeringPoint.command("/dial " + user, "Ringing"));
        answeringPoint.expect("Call established", () -> phone.command("/accept", "Call established"));
        phone.expect("session closed", () -> answeringPoint.command("/hangup", "terminate call"));
    }
}
