package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Build;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.JsonReport;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisCommand;
import org.lisdiscovery.itests.lab.harness.Phones;
import org.lisdiscovery.itests.lab.harness.Program;
import org.lisdiscovery.itests.lab.harness.Psap;

/** {@code lis serve} as the ISP's only LIS, set up by the very commands of the guide. */
@InLab({"NAPTR4=none", "NAPTR6=none", "WAN_IP=192.0.2.75"})
class AccessNetworkGuideIT {
    private final String guide = Io.read(Build.docs("guides/access-network.md"));
    private final List<String> commands = blocks(guide, "sh");

    private Lab lab;
    private Program server;
    private String token;

    @BeforeAll
    void serveAndPublish(Lab lab) {
        this.lab = lab;
        assertThat(commands).hasSize(4);
        lab.daemon("lis").stop();
        Io.write(lab.file("places.csv"), blocks(guide, "csv").get(0));
        server = new LisCommand(lab.isp()).shell(commands.get(0)).awaitText("ready");
        token = Io.read(lab.file("lis.tokens")).strip();

        new LisCommand(lab.isp())
                .shell(commands.get(1))
                .succeed()
                .lines()
                .forEach(line -> lab.dns().add(line.contains(".ip6.arpa.") ? "ip6.arpa." : "in-addr.arpa.", line));
        lab.dns().reload();
    }

    @AfterEach
    void theLogHasNoSecretAndNoLocation() {
        assertThat(server.errors())
                .contains("The LIS is at")
                .doesNotContain(token, "Maple", "Elm", "/locations/", "WARN");
    }

    @Test
    void theDeviceFindsItByStunAndReverseDnsAndGetsItsOwnRow() {
        assertThat(new LisCommand(lab.device()).shell(commands.get(2)).succeed())
                .contains("https://lis.isp.example/lis", "stun", "Maple Avenue")
                .doesNotContain("Elm");

        JsonReport overIpv4 = new LisCommand(lab.device())
                .locate("--sources=stun", "--stun=" + lab.isp().address());
        assertThat(overIpv4.domain()).isEqualTo("75.2.0.192.in-addr.arpa.");
        assertThat(overIpv4.pidf()).contains("<HNO>42</HNO>");
    }

    @Test
    void aProviderWithATokenLocatesASubscriber() {
        Io.write(lab.file("isp.token"), token);

        assertThat(new LisCommand(lab.internet()).shell(commands.get(3)).succeed())
                .contains("Elm Street");
    }

    @Test
    void kamailioPutsAUriOnTheCallThatTheAnsweringPointCanFetch() {
        String kamailio = lab.isp().address() + ":5080";
        String connection = blocks(Io.read(Build.docs("lis.md")), "kamailio").get(0);
        String manual = blocks(Io.read(Build.docs("web.md")), "kamailio")
                .get(0)
                .replaceFirst(".*httpcon.*\n", connection)
                .replace("TOKEN", token);
        String config = Io.read(Build.lab("config/kamailio-edge.cfg")).replace("# MANUAL\n", manual);
        Psap psap = new Psap(lab.internet());
        Phones phones = new Phones(psap);
        lab.isp()
                .serve(
                        5080,
                        List.of(
                                "kamailio",
                                "-DD",
                                "-Y/run",
                                "-w" + lab.file(""),
                                "-f" + Io.write(lab.file("kamailio/edge.cfg"), config),
                                "-AADDRESS=" + kamailio,
                                "-APSAP=\"" + psap.uri() + "\""));

        String uri = phones.dial(lab.device(), lab.device().address(), kamailio)
                .geolocation()
                .orElseThrow()
                .replaceAll("[<>]", "");

        assertThat(uri).startsWith("https://lis.isp.example/lis/locations/");
        assertThat(lab.internet().run("curl", "--silent", "--cacert", "lis.crt", uri))
                .contains("Maple Avenue");
        assertThat(phones.dial(lab.internet(), "203.0.113.7", kamailio).geolocation())
                .isEmpty();
    }

    private static List<String> blocks(String page, String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
