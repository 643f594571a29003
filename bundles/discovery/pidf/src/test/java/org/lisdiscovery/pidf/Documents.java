package org.lisdiscovery.pidf;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;

/** Documents to read, and other people's schemas and samples. */
final class Documents {
    static final String NAMESPACES =
            " xmlns:p='urn:ietf:params:xml:ns:pidf' xmlns:d='urn:ietf:params:xml:ns:pidf:data-model'"
                    + " xmlns:g='urn:ietf:params:xml:ns:pidf:geopriv10' xmlns:c='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr'"
                    + " xmlns:b='urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy'"
                    + " xmlns:gml='http://www.opengis.net/gml' xmlns:gs='http://www.opengis.net/pidflo/1.0'";

    private Documents() {}

    static String presence(String content) {
        return "<p:presence" + NAMESPACES + " entity='pres:a@example.com'>" + content + "</p:presence>";
    }

    static String geopriv(String location, String rules) {
        return "<g:geopriv><g:location-info>" + location + "</g:location-info><g:usage-rules>" + rules
                + "</g:usage-rules></g:geopriv>";
    }

    static String tuple(String location) {
        return "<p:tuple id='t'><p:status>" + geopriv(location, "") + "</p:status></p:tuple>";
    }

    static String road(String name) {
        return "<c:civicAddress><c:RD>" + name + "</c:RD></c:civicAddress>";
    }

    static Path shared(String path) {
        Path file = Path.of(System.getProperty("lis.shared", ""), path);
        assumeTrue(Files.exists(file), "lis.shared names no directory with " + path);
        return file;
    }

    static void validate(String... documents) throws Exception {
        Validator validator = SchemaFactory.newDefaultInstance()
                .newSchema(shared("schemas/all.xsd").toFile())
                .newValidator();
        for (String document : documents) {
            validator.validate(new StreamSource(new StringReader(document)));
        }
    }
}
