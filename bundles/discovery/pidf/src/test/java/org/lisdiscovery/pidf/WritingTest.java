package org.lisdiscovery.pidf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lisdiscovery.pidf.Documents.presence;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WritingTest {
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    private static final URI PROXY = URI.create("sip:proxy.example.com");
    private static final Position HIGH = new Position(42.5, -0.00001, OptionalDouble.of(26.3));
    private static final Shape.Polygon BASE = new Shape.Polygon(
            List.of(HIGH, new Position(43, 0, HIGH.altitude()), new Position(43, -1, HIGH.altitude())));
    private static final List<Shape> SHAPES = List.of(
            new Shape.Point(HIGH),
            BASE.flat(),
            new Shape.Circle(HIGH.flat(), 50),
            new Shape.Ellipse(HIGH.flat(), 20, 10, 43.2),
            new Shape.ArcBand(HIGH.flat(), 100, 200, 350, 20),
            new Shape.Sphere(HIGH, 8.5),
            new Shape.Ellipsoid(HIGH, 20, 10, 5, 90),
            new Shape.Prism(BASE, 2.4));
    private static final Civic ADDRESS = Civic.of(
            Map.of("hno", "5", "STP", "Rue", "Country", "fr", "RD", " d'Été  & <Co> ", "A3", "Nîmes", "FLR", ""));

    private final Pidfs pidfs = new Pidfs();

    @Test
    void whatIsWrittenIsReadBackAndIsSchemaValid() throws Exception {
        List<String> documents = new ArrayList<>();
        for (Shape shape : SHAPES) {
            Pidf written = pidfs.write(Optional.of(ADDRESS), Optional.of(shape), "Manual", PROXY, NOW);
            Pidf read = pidfs.read(written.xml());

            assertThat(read.shape()).contains(shape);
            assertThat(read.civic()).contains(ADDRESS);
            assertThat(shape.flat().toXml()).contains("EPSG::4326").doesNotContain("26.3");
            documents.addAll(
                    List.of(written.xml(), pidfs.asDefault(written, PROXY, NOW).xml(), shape.toXml()));
        }
        Documents.validate(documents.toArray(String[]::new));
    }

    @Test
    void summarisesBothForms() {
        assertThat(pidfs.write(Optional.of(ADDRESS), Optional.of(SHAPES.get(2)), "Manual", PROXY, NOW)
                        .summary())
                .isEqualTo("5 Rue d'Été & <Co>, Nîmes, FR (42.5, -0.00001 within 50 m)");
    }

    @Test
    void refusesWhatIsNoPlace() {
        assertThatThrownBy(() -> Civic.of(Map.of("street", "Elm"))).hasMessageStartingWith("'street' is not a part");
        assertThatThrownBy(() -> Civic.of(Map.of("country", "USA"))).hasMessageContaining("two-letter");
        assertThatThrownBy(() -> Civic.of(Map.of("RD", "Elm", "rd", "Oak"))).hasMessage("RD is given twice");
        assertThatThrownBy(() -> Civic.of(Map.of("RD", " "))).hasMessage("the address is empty");
        assertThatThrownBy(() -> new Position(-118, 34)).hasMessageContaining("latitude");
        assertThatThrownBy(() -> new Shape.Circle(HIGH.flat(), -1)).hasMessageContaining("radius");
        assertThatThrownBy(() -> pidfs.write(Optional.empty(), Optional.empty(), "Manual", PROXY, NOW))
                .hasMessageStartingWith("the document holds no location");
    }

    @Test
    void aDefaultKeepsWhatWasThereAndStaysValid() throws Exception {
        Pidf original = pidfs.read(
                presence(
                        "<d:device id='d'><g:geopriv><g:location-info>" + Documents.road("Elm")
                                + "</g:location-info><g:usage-rules><b:retransmission-allowed>true</b:retransmission-allowed>"
                                + "<b:retention-expiry>2001-01-01T00:00:00Z</b:retention-expiry><b:note-well>Mind</b:note-well>"
                                + "</g:usage-rules><g:method>GPS</g:method><g:provided-by><x xmlns='urn:x'>Them</x></g:provided-by>"
                                + "</g:geopriv><d:deviceID>mac:1</d:deviceID><d:timestamp>2001-01-01T00:00:00Z</d:timestamp></d:device>"));

        Pidf marked = pidfs.asDefault(original, PROXY, NOW);

        assertThat(marked.xml()).contains("Mind", "Them", "<URL>" + PROXY).doesNotContain("GPS", "2001-");
        assertThat(pidfs.asDefault(marked, PROXY, NOW).xml()).isEqualTo(marked.xml());
        Documents.validate(marked.xml());
    }

    @Test
    void everySampleCanBeADefault() throws Exception {
        try (Stream<Path> files = Files.list(Documents.shared("samples/pidf-lo"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".xml")))
                    .isNotEmpty()
                    .allSatisfy(sample -> {
                        Pidf original = pidfs.read(sample);
                        Pidf marked =
                                pidfs.read(pidfs.asDefault(original, PROXY, NOW).xml());

                        assertThat(marked.summary()).isEqualTo(original.summary());
                        assertThat(marked.retainUntil(Instant.EPOCH)).isEqualTo("2030-01-02T00:00:00Z");
                        assertThat(marked.locations())
                                .hasSameSizeAs(original.locations())
                                .allMatch(location -> location.method().equals(Optional.of("Default"))
                                        && location.timestamp().equals(Optional.of(NOW)));
                    });
        }
    }
}
