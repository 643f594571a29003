package org.lisdiscovery.itests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.net.URI;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.pidf.BadDocumentException;
import org.lisdiscovery.pidf.Civic;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.pidf.Shape;

class PidfFuzzTest {
    private static final Pidfs PIDFS = new Pidfs();
    private static final URI PROVIDER = URI.create("sip:proxy.example");

    static Stream<byte[]> seeds() {
        return Stream.concat(
                Documents.all().map(Bytes::of),
                Stream.of(
                        Documents.CIVIC.getBytes(UTF_16),
                        Bytes.of("<?xml version='1.0' encoding='ISO-8859-2'?>" + Documents.CIVIC)));
    }

    @MethodSource("seeds")
    @FuzzTest
    void whatIsPassedOnIsReadAsTheSamePlace(byte[] document) {
        Pidf pidf;
        try {
            pidf = PIDFS.read(document, "");
        } catch (BadDocumentException refusal) {
            assertThat(refusal).hasMessageStartingWith("the document ").hasNoCause();
            return;
        }
        assertThat(pidf.toValue(Instant.EPOCH).summary()).doesNotContainPattern("\\p{Cc}");

        Pidf again = PIDFS.read(pidf.xml().getBytes(UTF_8), "");
        assertThat(again.xml()).isEqualTo(pidf.xml());
        assertThat(again.locations()).isEqualTo(pidf.locations());

        assertSamePlace(PIDFS.asDefault(pidf, PROVIDER, Instant.EPOCH), pidf);
        if (!pidf.summary().isEmpty()) {
            assertSamePlace(PIDFS.write(pidf.civic(), pidf.shape(), "Manual", PROVIDER, Instant.EPOCH), pidf);
        }
    }

    private static void assertSamePlace(Pidf written, Pidf original) {
        Pidf read = PIDFS.read(written.xml());
        assertThat(read.civic().map(Civic::toXml)).isEqualTo(original.civic().map(Civic::toXml));
        assertThat(read.shape().map(Shape::toXml)).isEqualTo(original.shape().map(Shape::toXml));
    }
}
