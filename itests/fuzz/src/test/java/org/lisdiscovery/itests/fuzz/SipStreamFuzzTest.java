package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.DictionaryFile;
import com.code_intelligence.jazzer.junit.FuzzTest;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.sip.proxy.internal.message.Framer;

class SipStreamFuzzTest {
    private static final int SMALL_LIMIT = 200;

    static Stream<byte[]> seeds() {
        return Stream.concat(
                SipMessages.seeds(),
                Bytes.texts(SipMessages.seeds().map(Bytes::text).collect(Collectors.joining())));
    }

    @MethodSource("seeds")
    @DictionaryFile(resourcePath = "/sip.dict")
    @FuzzTest
    void findsTheSameMessagesHoweverTheStreamIsCut(byte[] stream) {
        List<String> whole = read(stream, stream.length, SipMessages.LIMIT);
        assertThat(read(stream, 1, SipMessages.LIMIT)).isEqualTo(whole);
        assertThat(read(stream, 7, SipMessages.LIMIT)).isEqualTo(whole);

        // A message that is too large is left out, and no piece of it is taken for another.
        assertThat(whole).containsAll(read(stream, 7, SMALL_LIMIT));
    }

    private static List<String> read(byte[] stream, int piece, int limit) {
        SipMessages found = new SipMessages();
        Framer framer = new Framer(found);
        try {
            for (int at = 0; at < stream.length; at += piece) {
                framer.feed(ByteBuffer.wrap(stream, at, Math.min(piece, stream.length - at)), limit);
            }
        } catch (ProtocolException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
        }
        return found.received.stream()
                .map(message -> Bytes.text(message.bytes()))
                .toList();
    }
}
