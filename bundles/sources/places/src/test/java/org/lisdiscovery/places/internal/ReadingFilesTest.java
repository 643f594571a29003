package org.lisdiscovery.places.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.GeoShape;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.places.Finding.Kind;
import org.lisdiscovery.places.PlacesFile;
import org.lisdiscovery.places.internal.table.PlaceTable;

class ReadingFilesTest extends WithPlacesFile {
    private static final String HEADER = "name,networks,country,city,latitude,longitude\n";
    private static final String PLAIN = HEADER + "Büro,10.1.0.0/16,DE,Köln,50.9,6.95\n";
    private static final Place OFFICE = Place.builder("Büro")
            .civic(CivicElement.COUNTRY, "DE")
            .civic(CivicElement.A3, "Köln")
            .shape(new GeoShape.Point(50.9, 6.95))
            .build();

    static Stream<String> layouts() {
        String german = PLAIN.replace(',', ';').replace("50.9;6.95", "50,9;6,95");
        return Stream.of(
                german,
                PLAIN.replace("50.9", "5.09E+01"),
                "sep=;\r\n" + german.replace("\n", "\r\n") + ";;;;;\r\n",
                PLAIN.replace(',', '\t'),
                PLAIN.replace(',', '|').replace('\n', '\r'),
                "Our places, by name\n\n" + PLAIN + "\n# checked\n,,,\n" + HEADER,
                PLAIN.replace(",", " , ").strip(),
                PLAIN.replace("6.95", "\"6,95\","),
                PLAIN.replace("ö", "o\u0308") + "\32");
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void anyUsualLayoutGivesTheSamePlace(String text) throws IOException {
        assertThat(locate(read(text), at("10.1.2.3"))).containsExactly(OFFICE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void anyUsualEncodingGivesTheSamePlace(String name) throws IOException {
        Charset charset = Charset.forName(name);
        assertThat(locate(read(PLAIN.getBytes(charset)), at("10.1.2.3"))).containsExactly(OFFICE);
        assertThat(findings.count(Kind.WARNING)).isEqualTo(name.startsWith("UTF") ? 0 : 1);
        if (name.startsWith("UTF")) {
            assertThat(locate(read(("\uFEFF" + PLAIN).getBytes(charset)), at("10.1.2.3")))
                    .containsExactly(OFFICE);
        }
    }

    @ParameterizedTest
    @CsvSource({"x-MacRoman,DE,Köln", "IBM850,DE,Köln", "windows-1250,CZ,Plzeň", "windows-1251,DE,Москва"})
    void anotherCodePageIsRefusedAndNotGarbled(String charset, String country, String city) throws IOException {
        assertThat(faults((HEADER + "Lab,10.1.0.0/16," + country + "," + city + ",,\n").getBytes(charset)))
                .singleElement()
                .asString()
                .contains("row 2, column 'city'", "UTF-8");
    }

    @Test
    void warnsOfWhatADataFrameMakesOfEmptyCellsAndWholeNumbers() throws IOException {
        read("""
                name,networks,country,city,street,floor,room
                Lab,10.1.3.0/24,US,Springfield,Maple Avenue,3.0,NaN
                Hall,10.1.4.0/24,TH,Nan,Sumon Thewarat,10,3.10
                """);

        assertThat(findings.lines(Kind.WARNING, 10))
                .containsExactlyInAnyOrder(
                        "row 2, column 'floor': may have been given a decimal, and is sent as it is",
                        "row 2, column 'room': seems to mean an empty cell, but is sent as it is");
    }

    @Test
    void aLargeFileLosesNoRowAndNoCharacter() throws IOException {
        String city = "東京€é".repeat(5);
        PlaceTable table = read(HEADER
                + IntStream.range(0, 5000)
                        .mapToObj(i -> "P%d,2001:db8:%x::/48,JP,%s,,\n".formatted(i, i, city))
                        .collect(Collectors.joining()));

        for (int i = 0; i < 5000; i++) {
            Place place = locate(table, at("2001:db8:%x::1".formatted(i))).get(0);
            assertThat(place.name() + place.civic().get(CivicElement.A3)).isEqualTo("P" + i + city);
        }
    }

    @Test
    void everyFaultIsNamedWithTheRowThatASpreadsheetShows() throws IOException {
        assertThat(faults("""
                        sep=,
                        Our places
                        name,Networks,MACs,country,PC
                        "Two
                        lines",10.0.0.0-10.0.0.99,02:00:00:00:00:01,US,2134

                        B,10.0.0.64/26,0200.0000.0001,US,
                        C,10.0.1.5/24,2.00001E+11,US,
                        D,,,US,
                        E,10.2.0.0/16,,US,62701,slipped
                        F,10.3.0.0/16,,US,
                        G,10.3.0.0-10.3.255.255,,US,
                        """))
                .zipSatisfy(
                        Stream.of(
                                        "row 3, column 'PC': has 4 digits",
                                        "row 5, column 'MACs': row 3 has the same MAC",
                                        "row 5, column 'Networks': 10.0.0.64/26 overlaps a part of 10.0.0.0-10.0.0.99 in row 3",
                                        "row 6, column 'Networks': '10.0.1.5/24' has bits set",
                                        "row 6, column 'MACs': a spreadsheet has made a rounded number",
                                        "row 7, column 'Networks': the row has nothing to match",
                                        "row 8: has more cells",
                                        "row 10, column 'Networks': row 9 has the same network")
                                .toList(),
                        (fault, start) -> assertThat(fault).startsWith(start));
    }

    @Test
    void aFileThatCannotBeReadAsMeantSaysWhy() throws IOException {
        assertThat(faults("PK\3\4zip").toString()).contains("workbook");
        assertThat(faults("").toString()).contains("no header row");
        assertThat(faults(PLAIN + "Lab,10.2.0.0/1").toString()).contains("cut off");
        assertThat(faults(PLAIN + "\"Lab,10.2.0.0/16\n").toString()).contains("row 3", "quotation mark");
        assertThat(faults(PLAIN + "Lab,10.2.0.0/16,DE,Bonn,,,\n").toString()).contains("row 3", "slipped");
        assertThat(faults("Lab,10.2.0.0/16,DE,Bonn,,\n" + PLAIN).toString()).contains("row 1", "above the header");
    }

    @Test
    void whatIsPastALimitIsRefused() throws IOException {
        assertThat(faults(PLAIN + "\n".repeat(2_000_000)).toString()).contains("2,000,000 lines");
        assertThat(faults(PLAIN + "x".repeat(1_100_000)).toString()).contains("row 3", "1,000,000 characters");
        read(PLAIN);
        assertThat(PlacesReader.read(file(), Long.MAX_VALUE / 2, findings)).isEmpty();
        assertThat(findings.lines(Kind.FAULT, 1).toString()).contains("heap");
        try (RandomAccessFile sparse = new RandomAccessFile(file().toFile(), "rw")) {
            sparse.setLength(257 << 20);
        }
        assertThat(new PlacesFile(file()).findings().lines(Kind.FAULT, 1).toString())
                .contains("256 MiB");
    }

    @Test
    void theNetworksOfAFileAreMergedForItsZone() throws IOException {
        read(HEADER + "A,10.0.0.0/25 10.0.2.0-10.0.3.127,DE,,,\nB,10.0.0.128/25 10.0.2.8/29 2001:db8::/48,DE,,,\n");

        assertThat(new PlacesFile(file()).networks().toString())
                .isEqualTo("[10.0.0.0/24, 10.0.2.0/24, 10.0.3.0/25, 2001:db8::/48]");
    }
}
