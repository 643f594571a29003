package org.lisdiscovery.itests.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import java.util.stream.Stream;

/** Seeds and inputs as text. One char stands for one byte, so that nothing is lost either way. */
final class Bytes {
    private Bytes() {}

    static byte[] of(String text) {
        return text.getBytes(ISO_8859_1);
    }

    static String text(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }

    static Stream<byte[]> texts(String... seeds) {
        return Stream.of(seeds).map(Bytes::of);
    }

    /** Ends each line with CRLF. */
    static Stream<byte[]> lines(String... seeds) {
        return Stream.of(seeds).map(seed -> of(seed.replace("\n", "\r\n")));
    }

    /** Ignores spaces. */
    static Stream<byte[]> hex(String... seeds) {
        return Stream.of(seeds).map(seed -> HexFormat.of().parseHex(seed.replace(" ", "")));
    }
}
