package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.itests.lab.harness.Dns;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisCommand;
import org.lisdiscovery.itests.lab.harness.Program;

/** What {@code lis zone make} prints, as BIND reads and serves it. */
@InLab({"NAPTR4=none", "NAPTR6=none"})
class CommandZoneIT {
    private static final String V4 = "in-addr.arpa.";
    private static final String V6 = "ip6.arpa.";
    private static final String LIS = "https://lis.isp.example/held";

    /** With all that means something to a zone file or a rewrite, and that a URI may hold. */
    private static final String AWKWARD = LIS + "?a=!;b=($1)&c=@'*'";

    private Lab lab;

    @BeforeAll
    void publish(Lab lab) {
        this.lab = lab;
        Dns dns = lab.dns();
        dns.add(V4, make("203.0.113.64/27", AWKWARD));
        dns.add(V6, make("2001:db8:0:30::/60", AWKWARD));
        dns.add(V4, make("198.51.100.0/23", LIS));
        dns.publish("7.100.51.198." + V4, "https://lis.isp.example:8443/held");
        dns.publish("198." + V4, LIS);
        dns.add(V4, "102.51.198." + V4 + " NAPTR 100 10 \"u\" \"LIS:HELD\" \"!.*!lis.isp.example!\" .");
        dns.reload();
    }

    @ParameterizedTest
    @ValueSource(strings = {V4, V6})
    void namedCheckzoneAcceptsIt(String zone) {
        assertThat(lab.isp()
                        .run("named-checkzone", zone, "zones/" + zone + "zone")
                        .lines())
                .containsExactly("zone " + zone.replaceFirst(".$", "") + "/IN: loaded serial 1", "OK");
    }

    @ParameterizedTest
    @ValueSource(strings = {"203.0.113.64/27", "2001:db8:0:30::/60"})
    void servedByBindItPassesTheCheck(String network) {
        assertThat(check(network).succeed())
                .startsWith(network + "  " + AWKWARD + "\n")
                .contains("answers HELD", network + ": 0 errors, 0 warnings")
                .doesNotContain("sample");
    }

    @Test
    void theCheckFindsEachKindOfFault() {
        Program check = check("198.51.100.0/22");

        assertThat(check.exitStatus()).isOne();
        assertThat(check.output())
                .containsPattern("error +gap +198.51.102.0/23 ")
                .containsPattern("error +malformed +102.51.198.in-addr.arpa. ")
                .containsPattern("error +lis +https://lis.isp.example:8443/held ")
                .containsPattern("warning +unqueried +198.in-addr.arpa. ")
                .containsPattern("note +override +7.100.51.198.in-addr.arpa. ");
    }

    private String make(String network, String lis) {
        return new LisCommand(lab.internet())
                .start(List.of("zone", "make", network, lis))
                .succeed();
    }

    private Program check(String network) {
        return new LisCommand(lab.internet())
                .start(List.of("zone", "check", network, "--dns", lab.isp().address()));
    }
}
