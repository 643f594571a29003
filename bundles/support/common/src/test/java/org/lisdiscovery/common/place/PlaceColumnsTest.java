package org.lisdiscovery.common.place;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.GeoShape;
import org.lisdiscovery.api.Place;

class PlaceColumnsTest {
    private final List<ColumnFault> faults = new ArrayList<>();

    @ParameterizedTest
    @EnumSource(names = "COUNTRY", mode = EnumSource.Mode.EXCLUDE)
    void everyElementIsAColumnUnderItsRfcName(CivicElement element) {
        assertThat(with(element.name(), "12345").orElseThrow().civic()).containsEntry(element, "12345");
    }

    @Test
    void headersAreMatchedLooselyAndUnknownOnesGetAHint() {
        PlaceColumns columns = new PlaceColumns(List.of(" NAME", "Location_ID", "Post Code", "COUNTRY", "flor", "ZIP"));

        assertThat(columns.faults()).isEmpty();
        assertThat(columns.cell(List.of("a", "b", "c"), ColumnNames.LOCATION_ID))
                .isEqualTo("b");
        assertThat(columns.warnings())
                .map(ColumnFault::toString)
                .containsExactly(
                        "column 'flor': is unknown, and is kept out; the nearest is 'floor'",
                        "column 'ZIP': is unknown, and is kept out; the nearest is 'postcode'");
    }

    @Test
    void aColumnThatIsMissingOrGivenTwiceIsAFault() {
        assertThat(new PlaceColumns(List.of("city", "A3")).faults())
                .map(ColumnFault::column)
                .containsExactly("A3", "name", "country");
    }

    @Test
    void readsCellsAsPeopleWriteThem() {
        List<String> headers =
                List.of("name", "country", "postcode", "latitude", "longitude", "radius", "callback", "notify");
        List<String> cells = List.of(
                " Head\u00a0 office\n",
                "us",
                "=\"02134\"",
                "39,8",
                "\u221289.65°",
                "12,5",
                "'+1 (217) 555\u20130100",
                "a@example.com,b@example.com\nhttps://chat.example/a,b");

        Place place = new PlaceColumns(headers).place(cells, faults::add).orElseThrow();

        assertThat(place)
                .isEqualTo(Place.builder("Head office")
                        .civic(CivicElement.COUNTRY, "US")
                        .civic(CivicElement.PC, "02134")
                        .shape(new GeoShape.Circle(new GeoShape.Point(39.8, -89.65), 12.5))
                        .callback("+12175550100")
                        .recipients(List.of(
                                URI.create("mailto:a@example.com"),
                                URI.create("mailto:b@example.com"),
                                URI.create("https://chat.example/a,b")))
                        .build());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            postcode    | 2134         | leading zero
            postcode    | 21341234     | leading zero
            postcode    | 62701.0      | decimals
            postcode    | 62,701       | grouped
            number      | 12-Oct       | date
            number      | 01. Mär      | date
            room        | Mar-01       | date
            floor       | 1/2/2026     | date
            unit        | 2026-03-01   | date
            room        | 3.00E+10     | rounded number
            callback    | 1.21756E+10  | rounded number
            callback    | 1,21756E+10  | rounded number
            callback    | -871         | sum
            callback    | call Ann     | digits
            location id | 1.2E+15      | rounded number
            street      | #NAME?       | spreadsheet's error
            city        | M\uFFFDnchen | encoding
            radius      | 1,000        | thousands
            radius      | 30           | needs latitude
            notify      | ftp://a/b    | URLs
            """)
    void aDamagedCellIsNamedAndNeverQuoted(String column, String cell, String cause) {
        assertThat(with(column, cell)).isEmpty();
        assertThat(faults).singleElement().satisfies(fault -> {
            assertThat(fault.column()).isEqualTo(column);
            assertThat(fault.problem()).contains(cause).doesNotContain(cell);
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"3E10", "12-14", "12/3/14", "1.01", "2.0", "-1", "B 12", "Mars 2", "#12", "'s-Hertogenbosch"})
    void anOddRoomIsNoFault(String room) {
        assertThat(with("room", room).orElseThrow().civic()).containsEntry(CivicElement.ROOM, room);
    }

    @Test
    void everyFaultOfARowIsFound() {
        new PlaceColumns(List.of("name", "country", "latitude", "longitude", "callback"))
                .place(List.of("", "UK", "91", "", "x"), faults::add);

        assertThat(faults)
                .map(ColumnFault::column)
                .containsExactly("name", "country", "latitude", "longitude", "callback");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"=1+1", "+12175550100", "-2+3", "@SUM(A1)", "'=x", "''+1", "'007", "=\"a\"", "-", "'t Zand"})
    void aGuardedCellStartsNoFormulaAndReadsBack(String text) {
        assertThat(CellText.guarded(text)).doesNotMatch("[=+@-].*");
        assertThat(CellText.plain(CellText.guarded(text))).isEqualTo(text);
    }

    private Optional<Place> with(String column, String cell) {
        return new PlaceColumns(List.of("name", "country", column)).place(List.of("Lab", "US", cell), faults::add);
    }
}
