package org.lisdiscovery.places.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.GeoShape;
import org.lisdiscovery.api.MacAddress;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.places.Finding.Kind;
import org.lisdiscovery.places.TeamsImport;
import org.lisdiscovery.places.internal.table.PlaceTable;

class TeamsImportTest extends WithPlacesFile {
    private final TeamsImport joined = new TeamsImport(Path.of("src/test/resources/org/lisdiscovery/places/teams"));

    @Test
    void whatIsWrittenStartsNoFormulaAndReadsBack() throws IOException {
        PlaceTable table = read(String.join("\n", joined.lines()));

        assertThat(joined.lines()).noneMatch(line -> line.matches("(.*,)?\"?(?:[=+@]|-(?![\\d.]+,)).*"));
        Place office = locate(table, at("10.1.3.255")).get(0);
        assertThat(office.callback()).contains("+16175550100");
        assertThat(office.shape()).contains(new GeoShape.Point(42.35, -71.13));
        assertThat(office.civic()).containsEntry(CivicElement.PC, "02134");
        assertThat(locate(table, at("10.2.0.1")).get(0).civic())
                .containsEntry(CivicElement.NAM, "@SUM(A1)")
                .containsEntry(CivicElement.LOC, "-2nd floor");
        assertThat(List.of(
                        at("10.1.0.1").withAccessPoint(MacAddress.parse("020000aa0133")),
                        at("10.1.0.1").withSwitchPort(new Target.SwitchPort("02:00:00:bb:00:01", "Gi1/0/30"))))
                .allSatisfy(caller -> assertThat(name(table, caller)).isEqualTo("Head office, Floor 3, \"Lab\""));
    }

    @Test
    void aSubnetWithoutAMaskIsLeftOutWithAWarning() throws IOException {
        PlaceTable table = read(String.join("\n", joined.lines()));

        assertThat(name(table, at("10.3.0.0"))).isEqualTo("nobody");
        assertThat(name(table, at("10.1.4.0"))).isEqualTo("nobody");
        assertThat(lines(joined, Kind.WARNING)).hasSize(3).anyMatch(line -> line.contains("10.3.0.0 is left out"));
    }

    @Test
    void faultsNameTheColumnsOfTheExports() throws IOException {
        Files.writeString(directory.resolve("a.csv"), "LocationId;CountryOrRegion;PostalCode\n1;US;2134\n2;US;\n");
        Files.writeString(directory.resolve("b.csv"), "BSSID,LocationId\n020000aa0101,1\n02:00:00:AA:01:01,2\n");

        assertThat(lines(new TeamsImport(directory), Kind.FAULT))
                .map(line -> line.replaceFirst(":.*", ""))
                .containsExactly("row 2, column 'PostalCode'", "row 3, column 'BSSID'");
    }

    private static List<String> lines(TeamsImport joined, Kind kind) {
        return joined.findings().values().stream()
                .flatMap(each -> each.lines(kind, 10).stream())
                .toList();
    }
}
