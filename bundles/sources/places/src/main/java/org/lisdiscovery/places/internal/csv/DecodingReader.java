package org.lisdiscovery.places.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.text.TextFiles;

/** Decodes a file of any size as {@link TextFiles} decodes a small one, and UTF-32 too. */
final class DecodingReader extends Reader {
    private static final int CHUNK = 1 << 14;
    private static final String BYTE_ORDER_MARK = Character.toString(0xFEFF);

    private final InputStream in;
    private final @Nullable Reader wide;
    private String chunk = "";
    private int position;
    private long delivered;
    private long limit = Long.MAX_VALUE;
    private boolean guessed;
    private char last = '\n';

    DecodingReader(InputStream bytes) throws IOException {
        in = new BufferedInputStream(bytes);
        in.mark(4);
        Charset charset = wideCharset(HexFormat.of().formatHex(in.readNBytes(4)));
        in.reset();
        wide = charset == null ? null : new InputStreamReader(in, charset);
    }

    /** Returns whether some bytes so far were not UTF-8, and were taken as Windows-1252. */
    boolean hasGuessed() {
        return guessed;
    }

    /** Returns whether the text so far ends with a line break. */
    boolean endsLine() {
        return last == '\n' || last == '\r';
    }

    /** Makes reading fail after so many more characters, which keeps one endless cell from filling the heap. */
    void allow(int characters) {
        limit = delivered + characters;
    }

    boolean isOverLimit() {
        return delivered > limit;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        if (isOverLimit()) {
            throw new IOException("over the limit");
        }
        while (position == chunk.length()) {
            String next = wide == null ? nextNarrow() : nextWide(wide);
            if (next == null) {
                return -1;
            }
            // Files that were joined have a mark at the start of each.
            chunk = next.replace(BYTE_ORDER_MARK, "");
            position = 0;
        }
        int count = Math.min(length, chunk.length() - position);
        chunk.getChars(position, position + count, buffer, offset);
        position += count;
        delivered += count;
        last = count == 0 ? last : chunk.charAt(position - 1);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private static @Nullable String nextWide(Reader reader) throws IOException {
        char[] text = new char[CHUNK];
        int length = reader.read(text);
        return length < 0 ? null : new String(text, 0, length);
    }

    private @Nullable String nextNarrow() throws IOException {
        byte[] bytes = new byte[CHUNK + 3];
        int length = in.readNBytes(bytes, 0, CHUNK);
        // A chunk must not end within a character, so it takes the continuation bytes that follow.
        while (length >= CHUNK && length < bytes.length) {
            in.mark(1);
            int next = in.read();
            if ((next & 0xC0) != 0x80) {
                in.reset();
                break;
            }
            bytes[length++] = (byte) next;
        }
        String strict = new String(bytes, 0, length, UTF_8);
        if (strict.indexOf(0xFFFD) < 0) {
            return length == 0 ? null : strict;
        }
        String lenient = TextFiles.utf8OrLatin1(Arrays.copyOf(bytes, length));
        guessed |= !lenient.equals(strict);
        return lenient;
    }

    /** Without a byte-order mark, the zero bytes of the first character tell. */
    private static @Nullable Charset wideCharset(String hex) {
        if (hex.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (hex.startsWith("0000")) {
            return Charset.forName("UTF-32BE");
        }
        if (hex.matches("(?:feff|00).*")) {
            return UTF_16BE;
        }
        return hex.matches("(?:fffe|..00).*") ? UTF_16LE : null;
    }
}
