package org.lisdiscovery.places.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.places.internal.match.MatchColumn;
import org.lisdiscovery.places.internal.table.PlaceTable;

class SpellingsTest extends WithPlacesFile {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NETWORKS      | 10.1.0.0 255.255.0.0 10.2.0.1     | [10.1.0.0/16, 10.2.0.1/32]
            NETWORKS      | 10.1.0.0 / 24;10.2.0.0/255.255.0.0 | [10.1.0.0/24, 10.2.0.0/16]
            NETWORKS      | 10.0.0.5 – 10.0.0.9, 10.0.1.10-50 | [10.0.0.5-10.0.0.9, 10.0.1.10-10.0.1.50]
            NETWORKS      | ::ffff:10.1.0.0/112 2001:DB8::/32 | [10.1.0.0/16, 2001:db8::/32]
            NETWORKS      | 0.0.0.0/0 ::/0                    | [0.0.0.0/0, ::/0]
            NETWORKS      | 10.1.0.0/255.0.255.0              | -
            NETWORKS      | 10.0.0.9-10.0.0.5                 | -
            NETWORKS      | 192168100200                      | -
            MACS          | 02-00-00-AA-01-02 0200.00aa.0103  | [020000aa0102, 020000aa0103]
            MACS          | 02 00 00 aa 01 02;2:0:0:aa:1:3    | [020000aa0102, 020000aa0103]
            MACS          | 20000110102                       | -
            ACCESS_POINTS | 02-00-00-AA-01-* 020000aa020*     | [020000aa01, 020000aa020]
            ACCESS_POINTS | 02:*                              | -
            SWITCHES      | Core switch; 0200.00bb.0001       | [core switch, 020000bb0001]
            SWITCHES      | 02:00:00:bb:00                    | -
            SWITCH_PORTS  | a/GigabitEthernet 1/0/7 b/Port 7  | [a gi1/0/7, b port7]
            SWITCH_PORTS  | Gi1/0/7                           | -
            USERS         | 2041, <sip:ann@PBX.example;user=phone> | [ 2041, pbx.example ann]
            USERS         | Ann Lee <sip:ann@pbx.example>     | [pbx.example ann]
            USERS         | +1 217 555 0100; tel:+1-217-555-0101 | [ +12175550100,  +12175550101]
            USERS         | 201,202 203                       | [ 201,  202,  203]
            USERS         | 2,041                             | -
            USERS         | 2 041                             | -
            USERS         | 2041-2049                         | -
            """)
    void aCellHasExactlyTheseValuesOrIsAFault(MatchColumn column, String cell, String keys) {
        String read;
        try {
            read = column.split(cell).stream().map(column::key).toList().toString();
        } catch (IllegalArgumentException fault) {
            read = "-";
        }
        assertThat(read.replace('\n', ' ')).isEqualTo(keys);
    }

    @Test
    void anAddressIsOneUserAndAnExtensionCountsInTheListedDomains() throws IOException {
        PlaceTable table =
                read("name,users,country\nBare,2041 +12175550100,US\nTenant,2041@b.example ann@b.example,US\n");

        assertThat(name(table, user("sips:2041@B.example:5061;transport=tls"))).isEqualTo("Tenant");
        assertThat(name(table, user("sip:2041@a.example"))).isEqualTo("Bare");
        assertThat(name(table, user("sip:ann@a.example"))).isEqualTo("nobody");
        assertThat(new PlaceLookup(table, user("sip:2041@a.example"), inquiry).byUser(Set.of("c.example")))
                .isEmpty();
        assertThat(new PlaceLookup(table, user("tel:+1-217-555-0100"), inquiry).byUser(Set.of("c.example")))
                .hasSize(1);
    }

    @Test
    void theStepsNameRowsAndReasonsButNoPlace() throws IOException {
        PlaceTable table = read("name,networks,switches,country\nLab,10.1.0.0/16,s1,US\nShop,10.2.0.0/16,,US\n");

        locate(table, at("10.2.0.1").withSwitchPort(new Target.SwitchPort("S1", "1")));

        assertThat(inquiry.notes())
                .filteredOn(step -> step.status() != Step.Status.ABSENT)
                .map(step -> step.subject() + ": " + step.result())
                .containsExactly(
                        "row 2: its switch is not believed: the caller's address is in row 3, of another site",
                        "row 3: network 10.2.0.0/16");
    }
}
