package org.lisdiscovery.places.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.GeoShape;
import org.lisdiscovery.api.MacAddress;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.PlaceDirectory.Listing;
import org.lisdiscovery.places.Finding.Kind;
import org.lisdiscovery.places.internal.table.PlaceTable;

/** Users keep files of this format. Never change format-1.csv, nor what is expected of it. */
class FormatOneTest extends WithPlacesFile {
    private static final String ADDRESS = "COUNTRY=US|A1=IL|A2=Sangamon|A3=Springfield|RD=Maple|HNO=42|PC=62701|BLD=B"
            + "|FLR=3|UNIT=Suite 2|ROOM=301|LOC=Door \"C\", rear|NAM=Café Müller";
    private static final String OTHERS =
            "A4 A5 A6 PRM PRD STP STS POD POM RDSEC RDBR RDSUBBR HNP HNS MP PN LMK SEAT PLC PCN POBOX ADDCODE";

    @Test
    void everyColumnKeepsItsMeaning() throws IOException {
        PlaceTable table = committed();
        Place.Builder lab = Place.builder("Lab")
                .site("hq")
                .shape(new GeoShape.Circle(new GeoShape.Point(39.8, -89.65), 30))
                .callback("+12175550103")
                .locationId("loc-7")
                .recipients(List.of(URI.create("mailto:desk@example.com"), URI.create("https://chat.example/hook")));
        Stream.of(ADDRESS.split("\\|", -1))
                .map(pair -> pair.split("=", -1))
                .forEach(pair -> lab.civic(CivicElement.valueOf(pair[0]), pair[1]));
        Stream.of(OTHERS.split(" ", -1))
                .forEach(name -> lab.civic(CivicElement.valueOf(name), name.toLowerCase(Locale.ROOT)));
        Target onCampus = at("10.1.200.1");

        assertThat(findings.of(Kind.WARNING)).isEmpty();
        assertThat(List.of(
                        at("10.1.3.255"),
                        at("2001:db8:3::9"),
                        onCampus.withSwitchPort(new Target.SwitchPort("02:00:00:bb:00:01", "Gi1/0/7")),
                        onCampus.withAccessPoint(MacAddress.parse("02:00:00:aa:01:7f")),
                        onCampus.withSwitchPort(new Target.SwitchPort("core-1", "9")),
                        onCampus.withMac(MacAddress.parse("02:00:00:cc:00:01"))))
                .allSatisfy(caller -> assertThat(locate(table, caller)).containsExactly(lab.build()));
        lab.method("Manual");
        assertThat(locate(table, user("sip:2041@pbx.example"))).containsExactly(lab.build());
        assertThat(locate(table, user("sip:ann@pbx.example"))).containsExactly(lab.build());
        assertThat(locate(table, onCampus))
                .containsExactly(Place.builder("Campus")
                        .site("hq")
                        .shape(new GeoShape.Point(39.81, -89.66))
                        .build());
    }

    @Test
    void itsPlacesCanBeListedAndSearched() throws IOException {
        PlaceTable table = committed();

        assertThat(PlaceListings.list(table, "", 1, 5))
                .containsExactly(
                        new Listing(4, "Campus", "hq", List.of("network 10.1.0.0/255.255.0.0"), "39.81, -89.66"));
        assertThat(PlaceListings.list(table, "Floor 3", 0, 5)).map(Listing::row).containsExactly(3);
        assertThat(PlaceListings.list(table, "floor 42", 0, 5)).isEmpty();
    }

    @Test
    void aLaterFormatIsRefusedAndNotMisread() throws IOException {
        assertThat(faults("# places format 2,,\nname,networks,country\nLab,10.0.0.0/8,US\n"))
                .containsExactly("row 1: the file is of format 2, and this release reads format 1");
    }

    private PlaceTable committed() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/org/lisdiscovery/places/format-1.csv")) {
            return read(in.readAllBytes());
        }
    }
}
