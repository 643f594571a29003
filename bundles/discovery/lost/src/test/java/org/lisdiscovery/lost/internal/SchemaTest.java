package org.lisdiscovery.lost.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.thaiopensource.validate.ValidationDriver;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.pidf.Position;
import org.lisdiscovery.pidf.Shape;
import org.lisdiscovery.pidf.Xml;
import org.lisdiscovery.pidf.XmlReader;
import org.lisdiscovery.testkit.LisRequest;
import org.lisdiscovery.testkit.TestLost;
import org.xml.sax.InputSource;

/** What goes over the wire, against the RELAX NG schema of RFC 5222. */
class SchemaTest extends LostFixture {
    private final Path shared = Path.of(System.getProperty("lis.shared", ""));
    private final ValidationDriver schema = new ValidationDriver();

    @BeforeEach
    void loadSchema() throws Exception {
        Path file = shared.resolve("schemas/lost1.rng");
        assumeTrue(Files.exists(file), "lis.shared does not name the directory with the schemas");
        assertThat(schema.loadSchema(ValidationDriver.fileInputSource(file.toFile())))
                .isTrue();
    }

    @Test
    void everySampleGivesValidRequestsInTwoDimensions() throws Exception {
        List<Path> samples;
        try (Stream<Path> files = Files.list(shared.resolve("samples/pidf-lo"))) {
            samples = files.filter(file -> file.toString().endsWith(".xml")).toList();
        }
        for (Path sample : samples) {
            int before = server.requests().size();
            find(located(new Pidfs().read(sample).xml()));
            assertThat(server.requests()).as("requests for %s", sample).hasSizeGreaterThan(before);
        }

        assertThat(checkedForms())
                .contains(
                        "civic civicAddress",
                        "geodetic-2d ArcBand",
                        "geodetic-2d Circle",
                        "geodetic-2d Ellipse",
                        "geodetic-2d Point",
                        "geodetic-2d Polygon")
                .hasSize(6);
    }

    @Test
    void soDoTheShapesThatTheSamplesLack() throws Exception {
        Position raised = new Position(-34.4, 150.9, OptionalDouble.of(25));
        for (Shape shape :
                List.of(new Shape.Sphere(raised, 30), new Shape.Point(raised), new Shape.Ellipse(raised, 9, 4, 43))) {
            find(located(pidf(shape.toXml())));
        }

        assertThat(checkedForms()).containsExactly("geodetic-2d Circle", "geodetic-2d Ellipse", "geodetic-2d Point");
    }

    @Test
    void soDoesARedirectedRequestWithMarkupInItsAddress() throws Exception {
        TestLost other = server();
        publish("other.example", other.uri());
        server.reply(TestLost.redirect("other.example"));

        find(in("A &amp; B &lt;/A3&gt;"));

        String request = other.requests().get(0).body();
        assertThat(request).contains("<path><via source=\"lost.example\"/></path>");
        assertThat(isValid(request)).isTrue();
        assertThat(isValid(request.replace("<path>", "<trail>").replace("</path>", "</trail>")))
                .as("a request that is known to be wrong")
                .isFalse();
    }

    /** Validates each request, and returns the profiles and elements that were sent. */
    private Set<String> checkedForms() throws Exception {
        Set<String> forms = new TreeSet<>();
        for (LisRequest request : server.requests()) {
            assertThat(isValid(request.body())).as(request.body()).isTrue();
            assertThat(request.body()).doesNotContain("4979").doesNotContainPattern("<gml:pos>[^ <]+ [^ <]+ ");
            List<Element> locations =
                    Xml.children(new XmlReader().read(request.body()), FindService.NAMESPACE, "location");
            assertThat(locations).hasSize(1);
            forms.add(locations.get(0).attribute("profile").orElseThrow() + " "
                    + Xml.children(locations.get(0)).get(0).localName());
        }
        return forms;
    }

    private boolean isValid(String request) throws Exception {
        return schema.validate(new InputSource(new StringReader(request)));
    }
}
