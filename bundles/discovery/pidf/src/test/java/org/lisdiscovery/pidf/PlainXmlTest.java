package org.lisdiscovery.pidf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the short cut reads, the JDK's parser must read too, and in the same way. */
class PlainXmlTest {
    private static final List<String> SEEDS = List.of(
            "<a xmlns='urn:a' xmlns:p=\"urn:p\" p:x='1' y = '2'>t<p:b xml:lang='en'><c xmlns=''/><d/></p:b >\r\n</a>",
            "<p:a xmlns:p='u' xmlns:q='u' p:x='&lt;\t\r\n' q:y='>'>&amp;]<b xmlns:p='v'><p:c>é</p:c></b></p:a>");
    private static final List<String> PIECES = List.of(
            "<",
            ">",
            "/",
            "'",
            "\"",
            "=",
            " ",
            ":",
            "&",
            ";",
            "]",
            "]]>",
            "\r",
            "\n",
            "\t",
            "\0",
            "\u0085",
            "\u2028",
            "\uD800",
            "\uFFFE",
            "a",
            "p",
            "x",
            "1",
            "-",
            ".",
            "_",
            "p:",
            "q:",
            "xml",
            "xml:",
            "xmlns",
            "xmlns:",
            " xmlns:p=''",
            " xmlns:xml='u'",
            " q:x='3'",
            " y='3'",
            "&quot;",
            "&#10;",
            "<!---->",
            "<?p?>",
            "<b/>",
            "</a>",
            " xmlns='http://www.w3.org/XML/1998/namespace'",
            " xmlns:r='http://www.w3.org/2000/xmlns/'");

    private final FullXml full = new FullXml();

    @Test
    void damagedDocumentsAreReadAlikeOrLeftToTheFullParser() {
        Random random = new Random(7216);
        int rounds = Integer.getInteger("lis.rounds", 50_000);
        int read = 0;
        for (int round = 0; round < rounds; round++) {
            StringBuilder document = new StringBuilder(SEEDS.get(round % SEEDS.size()));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(document.length() + 1);
                document.replace(
                        at,
                        at + random.nextInt(3),
                        random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
            }
            read += readsAlike(document.toString()) ? 1 : 0;
        }
        assertThat(read).isBetween(rounds / 50, rounds / 2);
    }

    @Test
    void whatServersUsuallyWriteIsPlain() {
        assertThat(SEEDS).allMatch(this::readsAlike);
        assertThat(readsAlike(Documents.presence(Documents.tuple(Documents.road("Königstraße")))))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"<!DOCTYPE a><a/>", "<a>&x;</a>", "<a><![CDATA[b]]></a>", "<a/><a/>", "<ä/>", "<a/>\0", "<a"})
    void anythingElseIsLeftAlone(String document) {
        assertThat(PlainXml.read(document, 0)).isEmpty();
    }

    @Test
    void theLimitOnDepthIsTheSame() {
        assertThat(readsAlike(nested(XmlReader.MAX_DEPTH))).isTrue();
        assertThat(PlainXml.read(nested(XmlReader.MAX_DEPTH + 1), 0)).isEmpty();
    }

    private boolean readsAlike(String document) {
        Optional<Element> plain = PlainXml.read(document, 0);
        try {
            plain.ifPresent(
                    root -> assertThat(describe(root)).as(document).isEqualTo(describe(full.read(document, 0))));
        } catch (BadDocumentException e) {
            throw new AssertionError("only the short cut accepts " + document, e);
        }
        return plain.isPresent();
    }

    private static String describe(Node node) {
        if (!(node instanceof Element element)) {
            return node.toString();
        }
        return "{" + element.namespace() + "}" + element.localName() + " " + element.tagName()
                + element.attributes().stream()
                        .sorted(Comparator.comparing(Element.Attribute::name))
                        .toList()
                + element.content().stream().map(PlainXmlTest::describe).toList();
    }

    private static String nested(int depth) {
        return "<a>".repeat(depth) + "</a>".repeat(depth);
    }
}
