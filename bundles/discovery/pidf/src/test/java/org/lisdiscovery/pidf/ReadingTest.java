package org.lisdiscovery.pidf;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lisdiscovery.pidf.Documents.geopriv;
import static org.lisdiscovery.pidf.Documents.presence;
import static org.lisdiscovery.pidf.Documents.road;
import static org.lisdiscovery.pidf.Documents.tuple;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class ReadingTest {
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");

    private final Pidfs pidfs = new Pidfs();
    private final XmlReader reader = new XmlReader();

    @Test
    void everySamplePassesThroughIntact() throws Exception {
        List<Path> samples;
        try (Stream<Path> files = Files.walk(Documents.shared("samples"))) {
            samples = files.filter(file -> file.toString().endsWith(".xml")).toList();
        }

        assertThat(samples).isNotEmpty().allSatisfy(sample -> {
            assertThat(dom(new InputSource(new StringReader(pidfs.read(sample).xml())))
                            .isEqualNode(dom(new InputSource(sample.toUri().toString()))))
                    .isTrue();
        });
    }

    /** As the JDK reads it, which shares no code with our reader or writer. */
    private static org.w3c.dom.Element dom(InputSource source) throws Exception {
        return DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(source)
                .getDocumentElement();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DeviceAndPerson                    | 311 Stonebrook Street, Simi Valley, CA 93065, US
            DeviceCivicLocation                | 2106 E NEW YORK ST, AURORA, KANE, IL, US
            DeviceCircleLocation               | 41.760537, -88.261914 within 50 m
            DevicePointLocation                | 41.772035, -88.473291
            RFC5491TupleArcBandLocation        | 3594 to 4148 m from -43.5723, 153.2176, bearing 20 to 40 degrees
            RFC5491TupleCivicLocation          | 123 Broadway, Suite 75, New York, New York 10027-0401, US
            RFC5491TupleEllipsoidLocation      | 42.5463, -73.2512 within 7.7156 by 3.31 m, altitude 26.3 m within 28.7 m
            RFC5491TuplePolygonCompactLocation | an area with 6 corners, one at 43.311, -73.422
            RFC5491TuplePrismLocation          | an area with 4 corners, one at 42.556844, -73.248157, altitude 36.6 m, 2.4 m high
            RFC6848Figure8Example              | A 223 Boulevard Colorado, Sacramento, CA, US
            """)
    void summarises(String sample, String summary) {
        assertThat(pidfs.read(Documents.shared("samples/pidf-lo/" + sample + ".xml"))
                        .summary())
                .isEqualTo(summary);
    }

    @Test
    void takesInheritedDeclarationsAlongEvenIfOnlyAValueUsesThem() {
        Element wrapper = reader.read("<w xmlns='urn:w' xmlns:q='urn:q' xmlns:x='urn:outer'" + Documents.NAMESPACES
                + "><p:presence xmlns:x='urn:inner'>" + tuple(road("A"))
                + "<x:odd a='q:name&#10;'><![CDATA[<&]]>&#13;<!--note--><?do it?><plain/></x:odd></p:presence></w>");

        String xml = Pidf.of(Xml.children(wrapper).get(0)).orElseThrow().xml();

        Element odd = Xml.child(reader.read(xml), "urn:inner", "odd").orElseThrow();
        assertThat(Stream.iterate(
                                Optional.of(odd),
                                Optional::isPresent,
                                level -> level.get().parent())
                        .flatMap(level -> level.get().attribute("xmlns:q").stream()))
                .containsExactly("urn:q");
        assertThat(odd.attribute("a")).contains("q:name\n");
        assertThat(odd.content())
                .filteredOn(XmlNode.Text.class::isInstance)
                .extracting(text -> ((XmlNode.Text) text).characters())
                .containsExactly("<&\r");
        assertThat(Xml.child(odd, "urn:w", "plain")).isPresent();
        assertThat(xml).contains("<!--note--><?do it?>");
    }

    @Test
    void prefersADeviceThenATupleThenAPerson() {
        String person = "<d:person>" + geopriv(road("Person"), "") + "</d:person>";
        String emptyDevice = "<d:device>" + geopriv("<c:civicAddress/>", "") + "</d:device>";
        String device = "<d:device>" + geopriv("<gml:Point><gml:pos>1 2</gml:pos></gml:Point>", "") + "</d:device>";
        String tuples = tuple(road("First")) + tuple(road("Second"));

        assertThat(pidfs.read(presence(person + emptyDevice)).summary()).isEqualTo("Person");
        assertThat(pidfs.read(presence(person + emptyDevice + tuples)).summary())
                .isEqualTo("First");
        assertThat(pidfs.read(presence(person + tuples + device)).summary()).isEqualTo("1, 2");
    }

    @Test
    void readsTimesAndRules() {
        String stamp = "<d:timestamp>2029-06-01T02:00:00+02:00</d:timestamp>";
        String rules = "<g:retransmission-allowed> YES </g:retransmission-allowed>"
                + "<g:retention-expiry>2029-06-01T03:00:00Z </g:retention-expiry>";
        Pidf ruled = pidfs.read(presence("<d:device>" + geopriv(road("A"), rules) + stamp + "</d:device>"));
        Pidf stamped = pidfs.read(presence("<d:device>" + geopriv(road("A"), "") + stamp + "</d:device>"));

        assertThat(ruled.timestamp()).contains(Instant.parse("2029-06-01T00:00:00Z"));
        assertThat(ruled.locations().get(0).retransmissionAllowed()).isTrue();
        assertThat(ruled.retainUntil(NOW)).isEqualTo("2029-06-01T03:00:00Z");
        assertThat(stamped.retainUntil(NOW)).isEqualTo("2029-06-02T00:00:00Z");
        assertThat(pidfs.read(presence(tuple(road("A")))).retainUntil(NOW)).isEqualTo("2030-01-02T00:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<gml:Point><gml:pos>1,5 2,5</gml:pos></gml:Point>",
                "<gml:Point><gml:pos>1 2 3 4</gml:pos></gml:Point>",
                "<gml:Point><gml:pos>1 2</gml:pos><gml:pos>3 4</gml:pos></gml:Point>",
                "<gml:Point><gml:pos srsName='urn:ogc:def:crs:EPSG::27700'>1 2</gml:pos></gml:Point>",
                "<gml:Point srsName='urn:ogc:def:crs:EPSG::27700'><gml:pos>530000 180000</gml:pos></gml:Point>",
                "<gml:Point><gml:coordinates>10:00:00N 20:00:00N</gml:coordinates></gml:Point>",
                "<gml:Point><gml:coordinates>10:75:00N 20:00:00E</gml:coordinates></gml:Point>",
                "<cell xmlns='urn:x' id='7'/>",
                "<gml:Point srsName='urn:ogc:def:crs:EPSG::27700'><gml:pos>1 2</gml:pos></gml:Point>",
                "<gs:Circle><gml:pos>1 2</gml:pos><gs:radius uom='urn:ogc:def:uom:EPSG::9002'>3</gs:radius></gs:Circle>",
                "<somewhere xmlns='urn:x'>else</somewhere>"
            })
    void passesOnWhatItCannotUnderstandWithoutGuessing(String location) {
        Pidf pidf = pidfs.read(presence(tuple(location)));

        assertThat(pidf.summary()).isEmpty();
        assertThat(pidf.xml()).contains(location.replace('\'', '"'));
    }

    @Test
    void aSummaryIsOneShortPrintableLineAndToStringHasNone() {
        Pidf pidf = pidfs.read(presence(tuple(road("Elm&#10;&#x9b;&#x202e;" + "x".repeat(999)))
                + tuple("<gml:Point><gml:pos>12.5 2</gml:pos></gml:Point>")));

        assertThat(pidf.summary()).matches("Elm +x{900,999}\\.\\.\\. \\(12.5, 2\\)");
        assertThat(pidf + " " + pidf.locations()).doesNotContain("Elm", "12.5");
    }

    @Test
    void readsAnOperatorsFileOrNamesItAndTheCause(@TempDir Path directory) throws Exception {
        Path file = directory.resolve("site.xml");

        Files.writeString(
                file, "<?xml version='1.0' encoding='UTF-8'?>\r\n" + presence(tuple(road(" Allée "))), UTF_16);
        assertThat(pidfs.read(file).summary()).isEqualTo("Allée");
        Files.writeString(file, presence(""));
        assertThatThrownBy(() -> pidfs.read(file)).hasMessageStartingWith(file + ": the document holds no location");
        Files.writeString(file, "<presence/>");
        assertThatThrownBy(() -> pidfs.read(file)).hasMessageStartingWith(file + ": the document is no PIDF-LO");
        Files.writeString(file, presence(tuple("<gml:Point><gml:pos>-118 34</gml:pos></gml:Point>")));
        assertThatThrownBy(() -> pidfs.read(file)).hasMessageContaining("latitude first");
    }

    @Test
    void aDamagedDocumentIsRefusedOrComesOutWellFormed() {
        byte[] good = presence(tuple(road("A")) + tuple("<gml:Point><gml:pos>1 2</gml:pos></gml:Point>"))
                .getBytes(UTF_8);
        Random random = new Random(5491);
        int accepted = 0;
        for (int i = 0; i < 3000; i++) {
            byte[] damaged = good.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
            Pidf pidf;
            try {
                pidf = pidfs.read(damaged, "");
            } catch (BadDocumentException e) {
                continue;
            }
            assertThat(pidfs.read(pidf.xml()).toValue(NOW)).isEqualTo(pidf.toValue(NOW));
            accepted++;
        }
        assertThat(accepted).isBetween(100, 2900);
    }
}
