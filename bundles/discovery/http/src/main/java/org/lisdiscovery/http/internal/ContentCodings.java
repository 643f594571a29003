package org.lisdiscovery.http.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.hc.core5.http.Header;

/** Unpacks a body (RFC 9110 §8.4). Requests ask for no coding, but some front ends compress all the same. */
final class ContentCodings {
    private static final int MAX_CODINGS = 2;

    private ContentCodings() {}

    /** Returns at most one byte more than {@code maxBytes}, or throws a {@link RefusedException}. */
    static byte[] decode(byte[] body, Header[] contentEncoding, int maxBytes) {
        if (contentEncoding.length == 0 || body.length == 0) {
            return body;
        }
        List<String> codings = Stream.of(contentEncoding)
                .flatMap(header -> Stream.of(header.getValue().split(",", -1)))
                .map(coding -> coding.strip().toLowerCase(Locale.ROOT))
                .filter(coding -> !coding.isEmpty() && !coding.equals("identity"))
                .toList();
        if (codings.size() > MAX_CODINGS) {
            throw new RefusedException("the response has more than " + MAX_CODINGS + " content codings");
        }
        byte[] decoded = body;
        for (int i = codings.size() - 1; i >= 0 && decoded.length <= maxBytes; i--) {
            try (InputStream unpacked = unpack(codings.get(i), new ByteArrayInputStream(decoded))) {
                decoded = unpacked.readNBytes(maxBytes + 1);
            } catch (IOException e) {
                throw new RefusedException("the response is labelled " + codings.get(i) + ", but cannot be unpacked");
            }
        }
        return decoded;
    }

    private static InputStream unpack(String coding, InputStream packed) throws IOException {
        return switch (coding) {
            case "gzip", "x-gzip" -> new GZIPInputStream(packed);
            case "deflate" -> inflate(packed);
            case "br", "zstd", "compress" ->
                throw new RefusedException("the response is compressed with " + coding + ", which was not asked for");
            // Some servers put the charset in this header. If the body really is compressed, the XML reader refuses it.
            default -> packed;
        };
    }

    /** Servers send "deflate" both with the zlib header (RFC 1950) and without it. */
    private static InputStream inflate(InputStream packed) throws IOException {
        byte[] bytes = packed.readAllBytes();
        boolean zlib =
                bytes.length > 1 && (bytes[0] & 0x0f) == 8 && ((bytes[0] & 0xff) << 8 | (bytes[1] & 0xff)) % 31 == 0;
        return new InflaterInputStream(new ByteArrayInputStream(bytes), new Inflater(!zlib)) {
            @Override
            public void close() {
                inf.end();
            }
        };
    }
}
