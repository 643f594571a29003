package org.lisdiscovery.itests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.pidf.BadDocumentException;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.Xml;
import org.lisdiscovery.pidf.XmlReader;

/** A comment sends a document to the JDK's parser, where it would otherwise have been read by our short cut. */
class PlainXmlFuzzTest {
    private static final XmlReader READER = new XmlReader();

    static Stream<byte[]> seeds() {
        return Bytes.texts(
                "<a xmlns='u' xmlns:p=\"v\" p:x='1' x='&lt;'>t&amp;<p:b xml:lang='en'><c xmlns=''/></p:b>\r\n</a>");
    }

    @MethodSource("seeds")
    @FuzzTest
    void whatTheShortCutReadsTheFullParserReadsAlike(byte[] input) {
        String document = new String(input, UTF_8);
        read(document).ifPresent(first -> assertThat(read(document + "<!---->")).contains(first));
    }

    private static Optional<String> read(String document) {
        try {
            return Optional.of(describe(READER.read(document)));
        } catch (BadDocumentException e) {
            return Optional.empty();
        }
    }

    private static String describe(Element element) {
        return "{" + element.namespace() + "}" + element.localName() + element.attribute("x") + Xml.text(element)
                + Xml.children(element).stream().map(PlainXmlFuzzTest::describe).toList();
    }
}
