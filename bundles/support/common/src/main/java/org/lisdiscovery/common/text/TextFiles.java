package org.lisdiscovery.common.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads the small files that operators write, in whichever encoding their editor chose. */
public final class TextFiles {
    private static final int MAX_BYTES = 4 << 20;
    private static final Charset WINDOWS_LATIN_1 = Charset.forName("windows-1252");
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private TextFiles() {}

    /** Returns the file's text, or throws an {@link IllegalArgumentException} that names file and cause. */
    public static String read(Path file) {
        return decode(bytes(file));
    }

    /** Returns the file's bytes, or throws an {@link IllegalArgumentException} that names file and cause. */
    public static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new IllegalArgumentException(file + " is larger than " + (MAX_BYTES >> 20) + " MiB");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException(file + " does not exist", e);
        } catch (AccessDeniedException e) {
            throw new IllegalArgumentException(file + " cannot be read: permission denied", e);
        } catch (IOException e) {
            throw new IllegalArgumentException(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    /** Decodes UTF-8 and UTF-16, with or without a byte-order mark; what is neither is taken as Windows' Latin-1. */
    public static String decode(byte[] bytes) {
        String text;
        if (startsWith(bytes, 0xFE, 0xFF) || (bytes.length > 1 && bytes[0] == 0)) {
            text = new String(bytes, StandardCharsets.UTF_16BE);
        } else if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length > 1 && bytes[1] == 0)) {
            text = new String(bytes, StandardCharsets.UTF_16LE);
        } else {
            text = utf8OrLatin1(bytes);
        }
        return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
    }

    /** Decides byte by byte, so that one line added with another editor does not garble the rest. */
    public static String utf8OrLatin1(byte[] bytes) {
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        while (utf8.decode(in, text, true).isError()) {
            text.put(new String(new byte[] {in.get()}, WINDOWS_LATIN_1));
        }
        return text.flip().toString();
    }

    private static boolean startsWith(byte[] bytes, int first, int second) {
        return bytes.length > 1 && bytes[0] == (byte) first && bytes[1] == (byte) second;
    }
}
