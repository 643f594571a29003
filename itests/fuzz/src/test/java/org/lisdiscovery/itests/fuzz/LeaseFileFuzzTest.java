package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.domain.dhcp.internal.DhclientLeases;
import org.lisdiscovery.domain.dhcp.internal.Family;
import org.lisdiscovery.domain.dhcp.internal.KeyValueLeases;

class LeaseFileFuzzTest {
    static Stream<byte[]> seeds() {
        return Bytes.texts("""
                lease {
                  interface "eth0";
                  fixed-address 192.168.1.20;
                  option domain-name "home\\056example other.example";
                  option unknown-213 3:69:73:70:0;
                  expire 4 2031/01/02 03:04:05;
                }
                """, """
                lease6 {
                  interface "eth0";
                  iaaddr 2001:db8::1 {
                    starts 1900000000;
                    max-life 7200;
                  }
                  option dhcp6.v6-access-domain isp.example.;
                  expire epoch 1900007200; # a comment
                  released;
                }
                """, """
                ADDRESS=192.168.1.20
                LIFETIME=3600
                DOMAINNAME=home.example
                """, """
                dhcp4.ip_address=192.168.1.20
                dhcp4.expiry=1900000000
                dhcp4.domain_name="home.example"
                dhcp6.ip6_address=2001:db8::1 2001:db8::2
                dhcp6.life_starts=1900000000
                dhcp6.max_life=7200
                dhcp6.dhcp6_unknown_57=3:69:73:70:0
                """);
    }

    @MethodSource("seeds")
    @FuzzTest
    void givesOnlyDomainNamesOfTheRightInterface(byte[] file) {
        String text = Bytes.text(file);
        KeyValueLeases.networkd(text, Instant.EPOCH).ifPresent(Leases::check);
        for (Family family : Family.values()) {
            KeyValueLeases.networkManager(text, family).ifPresent(Leases::check);
            DhclientLeases.last(text, "eth0", family).ifPresent(lease -> {
                assertThat(text).contains("interface \"eth0\";");
                Leases.check(lease);
            });
        }
    }
}
