package org.lisdiscovery.pidf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lisdiscovery.pidf.Documents.presence;
import static org.lisdiscovery.pidf.Documents.road;
import static org.lisdiscovery.pidf.Documents.tuple;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Addresses and shapes as devices and servers really write them. */
class LocationFormsTest {
    private final Pidfs pidfs = new Pidfs();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "unknown",
                "<c:civicAddress xml:lang='en'/>",
                "<c:civicAddress><c:country/><c:RD> &#xa0;&#x200b;</c:RD></c:civicAddress>",
                "<c:civicAddress><c:A3>Unknown</c:A3><c:RD>N/A</c:RD><c:HNO>-</c:HNO></c:civicAddress>",
                "<gml:location/>",
                "<gml:Point srsName='urn:ogc:def:crs:EPSG::4326'/>",
                "<gml:Point><gml:pos/></gml:Point>",
                "<gml:Point><gml:pos>null null</gml:pos></gml:Point>",
                "<gml:Point><gml:pos>NaN 2</gml:pos></gml:Point>",
                "<gml:Point><gml:pos>52.5</gml:pos></gml:Point>",
                "<gml:Point><gml:pos>91 2</gml:pos></gml:Point>",
                "<gml:Point><gml:pos>0.0 -0.000 12</gml:pos></gml:Point>",
                "<gml:Point><gml:pos>0,0 0,0</gml:pos></gml:Point>",
                "<gml:location><gml:Point><gml:coordinates>0:00:00N 0:00:00E</gml:coordinates></gml:Point></gml:location>",
                "<Point><pos>? ?</pos></Point>",
                "<gs:Circle><gml:pos> </gml:pos><gs:radius>50</gs:radius></gs:Circle>",
                "<gs:Circle><gs:radius>50</gs:radius></gs:Circle>",
                "<gml:Polygon><gml:exterior><gml:LinearRing><gml:posList/></gml:LinearRing></gml:exterior></gml:Polygon>",
                "<confidence xmlns='urn:ietf:params:xml:ns:geopriv:conf'>95</confidence>",
                "<Dynamic xmlns='urn:ietf:params:xml:ns:pidf:geopriv10:dynamic'><speed>3</speed></Dynamic>",
                "<somewhere xmlns='urn:x'><else/></somewhere>"
            })
    void whatSaysNowhereIsNoLocationAndHidesNoOther(String nowhere) {
        assertThatThrownBy(() -> read(nowhere))
                .isInstanceOf(BadDocumentException.class)
                .hasMessageStartingWith("the document holds no location");
        assertThat(read(nowhere + road("Elm")).summary()).isEqualTo("Elm");
        assertThat(pidfs.read(presence(tuple(nowhere) + tuple(road("Elm")))).locations())
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pos         |                      | 52.5, -1.25             | 52.5, -1.25
            pos         |                      | 52.5,-1.25              | 52.5, -1.25
            pos         |                      | 52.5 , 1.25,80          | 52.5, 1.25, altitude 80 m
            pos         |                      | 52, 1                   | 52, 1
            pos         |                      | 0 1.25                  | 0, 1.25
            pos         |                      | 52.5N 1.25w             | 52.5, -1.25
            coordinates |                      | 33:51:36S 151:12:36E    | -33.86, 151.21
            coordinates |                      | 0:30:00W, 0:07.5S       | -0.125, -0.5
            coordinates |                      | 10:20:30.5N 20:00:01E 7 | 10.3418056, 20.0002778, altitude 7 m
            coordinates |                      | 52.5,-1.25              | 52.5, -1.25
            coordinates |                      | 52.5 -1.25              | 52.5, -1.25
            coordinates | decimal="," cs=";"   | 52,5;-1,25              | 52.5, -1.25
            """)
    void readsEachSpellingOfAPoint(String element, String attributes, String text, String summary) {
        String point = "<Point srsName='EPSG:4326'><" + element + " " + (attributes == null ? "" : attributes) + ">"
                + text + "</" + element + "></Point>";

        for (String namespace : List.of(Namespaces.GML, Namespaces.OLD_GML)) {
            assertThat(read("<location xmlns='" + namespace + "'>" + point + "</location>")
                            .summary())
                    .isEqualTo(summary);
        }
    }

    @Test
    void aRingIsCutIntoItsOwnCornersWhateverItsDimensionsAreSaidToBe() {
        Random random = new Random(5491);
        for (int i = 0; i < 2000; i++) {
            List<Position> corners = corners(random);
            String altitude = random.nextBoolean() ? "" : " " + random.nextInt(90);
            List<Position> ring = new ArrayList<>(corners);
            boolean closed = random.nextInt(4) > 0;
            if (closed) {
                ring.add(corners.get(0));
            }
            String list = ring.stream()
                    .map(corner -> corner.latitude() + " " + corner.longitude() + altitude)
                    .collect(Collectors.joining(" "));
            String declared =
                    List.of("", "srsDimension='2'", "srsDimension='3'").get(random.nextInt(3));

            Optional<Shape> shape =
                    polygon(random.nextBoolean() ? 4326 : 4979, declared, list).map(Shape::flat);

            if (closed || shape.isPresent()) {
                assertThat(shape).as(list).contains(new Shape.Polygon(corners));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "52.5 13.4 52.5 13.5 40 52.6 13.5 40 52.5 13.4",
                "52.5 13.4 52.5 52.6 13.5 52.6 52.5 13.4",
                "52.5 13.4 40 52.5 13.5 40 52.6 13.5 40 52.5",
                "52.5 13.4 40 0 52.5 13.5 40 0 52.6 13.5 40 0 52.5 13.4 40 0",
                "52,5 13,4 52,5 13,5 52,6 13,5 52,5 13,4"
            })
    void aRingThatFitsNoDimensionsIsNotRead(String list) {
        assertThat(polygon(4326, "", list)).isEmpty();
        assertThat(polygon(4979, "", list)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"37 -109 37 -102 41 -102 37 -109", "-16.8 179.9 -16.8 -179.9 -16.7 -179.9 -16.8 179.9"})
    void aRingMayBeAsLargeAsAStateAndCrossTheDateLine(String list) {
        assertThat(polygon(4326, "", list).orElseThrow().summary()).startsWith("an area with 3 corners");
    }

    @Test
    void theSummaryHasEveryPartOfAnAddress() {
        List<String> keys = List.of(("country A1 A2 A3 A4 A5 A6 PRM PRD RD STS POD POM RDSEC RDBR RDSUBBR HNO HNS LMK"
                        + " LOC FLR NAM PC BLD UNIT ROOM SEAT PLC PCN POBOX ADDCODE PN MP STP HNP")
                .split(" ", -1));
        String parts = keys.stream()
                .map(key -> "<c:" + key + ">(" + key + ")</c:" + key + ">")
                .collect(Collectors.joining());

        String summary = read("<c:civicAddress>" + parts + "<gate xmlns='urn:x'>B7</gate></c:civicAddress>")
                .summary();

        assertThat(keys).allSatisfy(key -> assertThat(summary).containsOnlyOnce("(" + key + ")"));
        assertThat(summary).endsWith("gate B7");
    }

    @Test
    void theSummaryHasTheAltitudeEvenOfAFlatShapeButLostIsNotGivenIt() {
        Shape circle = read("<gs:Circle><gml:pos>1 2 -3.5</gml:pos><gs:radius>9</gs:radius></gs:Circle>")
                .shape()
                .orElseThrow();

        assertThat(circle.summary()).isEqualTo("1, 2 within 9 m, altitude -3.5 m");
        assertThat(circle.flat().toXml()).contains("::4326", "<gml:pos>1 2</gml:pos>");
    }

    @ParameterizedTest
    @ValueSource(ints = {0x200C, 0x200D, 0x180E})
    void theSummaryKeepsTheInvisibleCharactersThatScriptsSpellWith(int character) {
        String name = "a" + Character.toString(character) + "b";

        assertThat(read(road(name)).summary()).isEqualTo(name);
    }

    /** Half of the areas lie where latitude, longitude and altitude are alike, so that a wrong cut looks plausible. */
    private static List<Position> corners(Random random) {
        double latitude = random.nextDouble(-80, 80);
        double longitude = random.nextBoolean() ? latitude : random.nextDouble(-179, 179);
        List<Position> corners = new ArrayList<>();
        for (int left = random.nextInt(3, 13); left > 0; left--) {
            corners.add(new Position(latitude + random.nextDouble(0.1), longitude + random.nextDouble(0.1)));
        }
        return corners;
    }

    private Optional<Shape> polygon(int system, String attributes, String list) {
        return read("<gml:Polygon srsName='urn:ogc:def:crs:EPSG::" + system + "'><gml:exterior><gml:LinearRing>"
                        + "<gml:posList " + attributes + ">" + list
                        + "</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>")
                .shape();
    }

    private Pidf read(String location) {
        return pidfs.read(presence(tuple(location)));
    }
}
