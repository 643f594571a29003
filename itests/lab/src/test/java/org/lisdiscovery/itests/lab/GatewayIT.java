package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.LisServer.locationOf;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.JsonReport;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisCommand;
import org.lisdiscovery.itests.lab.harness.LisServer;

/** A device behind a home router, where only the /24 of the router's public address names the LIS. */
@InLab("NAPTR6=none")
class GatewayIT {
    private static final String PUBLIC = "192.0.1.75";

    @AfterEach
    void mendTheRouter(Lab lab) {
        lab.daemon("miniupnpd").restart();
    }

    @Test
    void stunFindsTheLisBehindARouterThatTellsNothing(Lab lab) {
        lab.daemon("miniupnpd").stop();
        int earlier = lab.lis().requests("/held").size();

        String trace = new LisCommand(lab.device())
                .start(List.of("locate", "--stun", "stun.isp.example"))
                .succeed();

        assertThat(trace).contains("stun", "1.0.192.in-addr.arpa.", LisServer.uri("/held"), "Testville");
        assertThat(lab.lis().requests("/held").stream().skip(earlier))
                .singleElement()
                .extracting(LisServer.Request::scheme, LisServer.Request::located)
                .containsExactly("https", PUBLIC);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stun", "natpmp", "pcp", "upnp"})
    void eachSourceAloneLeadsToTheLocationAndLeavesNoMapping(String source, Lab lab) {
        String rules = lab.gateway().run("nft", "--stateless", "list", "ruleset");
        int earlier = lab.daemon("miniupnpd").log().length();

        JsonReport report = new LisCommand(lab.device()).locate("--sources", source, "--stun", "isp.example");

        assertThat(report.pidf()).contains(locationOf(PUBLIC));
        assertThat(report)
                .extracting(JsonReport::source, JsonReport::address, JsonReport::domain, JsonReport::lis)
                .containsExactly(source, PUBLIC, "1.0.192.in-addr.arpa.", LisServer.uri("/held"));
        assertThat(report.addresses()).extracting(JsonReport.Address::source).containsOnly(source);
        assertThat(lab.daemon("miniupnpd").log().substring(earlier).contains("added mapping"))
                .as("the router made a mapping")
                .isEqualTo(source.equals("pcp"));
        assertThat(lab.gateway().run("nft", "--stateless", "list", "ruleset")).isEqualTo(rules);
    }
}
