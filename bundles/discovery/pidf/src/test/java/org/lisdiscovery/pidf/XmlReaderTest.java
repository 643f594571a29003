package org.lisdiscovery.pidf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlReaderTest {
    private final XmlReader reader = new XmlReader();

    @ParameterizedTest
    @CsvSource({
        // really, declared, Content-Type's charset, byte-order mark, text
        "UTF-8, UTF-8, , false, Île",
        "UTF-8, ISO-8859-2, , true, Łódź",
        "UTF-8, ISO-8859-1, , false, Île",
        "UTF-8, UTF-16, , false, Île",
        "UTF-8, no-such-thing, , false, Île",
        "UTF-16LE, UTF-8, utf-8, true, Île",
        "UTF-16BE, UTF-16, , true, Île",
        "UTF-16LE, UTF-16, , false, Île",
        "UTF-32LE, UTF-32, , true, Île",
        "UTF-32BE, UTF-32, , false, Île",
        "ISO-8859-1, ISO-8859-1, utf-8, false, Île",
        "windows-1252, UTF-8, , false, l’Œil",
        "ISO-8859-2, ISO-8859-2, iso-8859-1, false, Łódź",
        "ISO-8859-2, , iso-8859-2, false, Łódź",
        "UTF-8, ISO-8859-2, utf-8, false, Łódź",
        "UTF-8, UTF-8, iso-8859-2, false, Łódź",
        "ISO-8859-2, UTF-8, iso-8859-2, false, Łódź",
        "windows-1250, ISO-8859-2, windows-1250, false, Śląska",
        "ISO-8859-1, ISO-8859-2, iso-8859-1, false, Crèche",
        "windows-1251, KOI8-R, windows-1251, false, Тверская",
        "EUC-JP, Shift_JIS, euc-jp, false, 東京",
        "Shift_JIS, Shift_JIS, , false, 東京",
        "ISO-2022-JP, ISO-2022-JP, , false, 東京",
        "IBM500, IBM500, , false, Île!"
    })
    void readsAnyEncoding(String really, String declared, String label, boolean mark, String text) {
        String document = (mark ? "\uFEFF" : "") + "<?xml version='1.0'"
                + (declared == null ? "" : " encoding='" + declared + "'") + "?>\r\n<a>" + text + "</a>";
        String contentType = label == null ? "text/xml" : "text/xml; charset=\"" + label + "\"";

        assertThat(Xml.text(reader.read(document.getBytes(Charset.forName(really)), contentType)))
                .isEqualTo(text);
    }

    @Test
    void forgivesSpaceBeforeTheDeclarationAndStillCountsLines() {
        assertThat(reader.read("\r\n <?xml version='1.0'?><a/>").localName()).isEqualTo("a");
        assertThatThrownBy(() -> reader.read("\n<?xml version='1.0'?>\n<a>Smith &Sons Road</a>"))
                .hasMessageStartingWith("the document is not well-formed XML at line 3, column")
                .hasMessageNotContaining("Sons")
                .hasNoCause();
    }

    @ParameterizedTest
    @ValueSource(strings = {"<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>", "<!DOCTYPE a SYSTEM 'missing.dtd'><a/>"})
    void refusesADtd(String document) {
        assertThatThrownBy(() -> reader.read(document)).hasMessage("the document has a DTD, which is not allowed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<a><!--\uFFFF--></a>", "<a>\uFFFE</a>", "<a>&b;</a>", "<a/><b/>", "<b:a/>", "<!---->"})
    void refusesWhatAnAnsweringPointCouldNotRead(String document) {
        assertThatThrownBy(() -> reader.read(document)).hasMessageStartingWith("the document is not well-formed XML");
    }

    @Test
    void limitsDepthAndSizeAlsoWithAReusedParser() {
        assertThat(reader.read("<a>".repeat(64) + "</a>".repeat(64))).isNotNull();
        assertThatThrownBy(() -> reader.read("<a>".repeat(65) + "</a>".repeat(65)))
                .hasMessage("the document is nested deeper than 64 elements");
        assertThatThrownBy(() -> reader.read(("<a>" + "x".repeat(1 << 20) + "</a>").getBytes(UTF_8), ""))
                .hasMessage("the document is larger than 1024 KiB");
        assertThatThrownBy(() -> reader.read(new byte[0], "")).hasMessage("the document is empty");
    }

    @Test
    void limitsNamesSinceTheirHashCodesMayCollideAndRemembersFew() {
        assertThatThrownBy(() -> reader.read(colliding(0, 800)))
                .hasMessage("the document has more than 500 different names");

        assertThat(Xml.children(reader.read(colliding(0, 400)))).hasSize(400);
        // Had those names been remembered, these would exceed the limit.
        assertThat(Xml.children(reader.read(colliding(400, 800)))).hasSize(400);
    }

    /** "Aa" and "BB" have the same hash code. */
    private static String colliding(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(
                        n -> Integer.toBinaryString(1024 + n).replace("0", "Aa").replace("1", "BB"))
                .collect(Collectors.joining("/><", "<a><", "/></a>"));
    }

    @Test
    void keepsConcurrentDocumentsApart() {
        int[] read = IntStream.range(0, 5000)
                .parallel()
                .map(n -> Integer.parseInt(Xml.text(reader.read("<a>" + n + "</a>"))))
                .toArray();

        assertThat(read).isEqualTo(IntStream.range(0, 5000).toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2030-01-02T00:00:00Z",
                " 2030-01-02t00:00:00.000000000000z ",
                "2030-01-02T05:30:00+05:30",
                "2030-01-01T19:00:00-0500",
                "2030-01-02 00:00:00",
                "2030-01-01T24:00:00Z"
            })
    void readsDates(String text) {
        assertThat(Xml.instant(text)).contains(Instant.parse("2030-01-02T00:00:00Z"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "tomorrow", "2030-02-30T00:00:00Z", "2030-01-01T00:00:00+99:00"})
    void doesNotGuessAtDates(String text) {
        assertThat(Xml.instant(text)).isEmpty();
    }

    @Test
    void escapedTextStaysText() {
        String text = "\"/><b x='&amp;'>]]>\r\n\t😀";
        Element read = reader.read("<a b=\"" + Xml.escape(text) + "\">" + Xml.escape(text + "\0\uD800") + "</a>");

        assertThat(read.attribute("b")).contains(text);
        assertThat(read.content()).containsExactly(new XmlNode.Text(text + "\uFFFD\uFFFD"));
    }
}
