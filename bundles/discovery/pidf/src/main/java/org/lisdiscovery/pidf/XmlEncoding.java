package org.lisdiscovery.pidf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lisdiscovery.common.text.TextFiles;

/** Finds out how a document is really encoded. The declared encoding is often copied from a template, and wrong. */
final class XmlEncoding {
    private static final Pattern DECLARED =
            Pattern.compile("\\s*<\\?xml[^>]*?encoding\\s*=\\s*[\"']\\s*([^\"'\\s]+)", Pattern.CASE_INSENSITIVE);
    private static final Pattern PARAMETER =
            Pattern.compile(";\\s*charset\\s*=\\s*\"?([^\";\\s]+)", Pattern.CASE_INSENSITIVE);
    /** UTF-32 is recognised by a document's first four bytes (XML 1.0 appendix F). */
    private static final Map<Integer, String> UTF_32 =
            Map.of(0x0000FEFF, "UTF-32BE", 0x0000003C, "UTF-32BE", 0xFFFE0000, "UTF-32LE", 0x3C000000, "UTF-32LE");

    private static final int EBCDIC = 0x4C6FA794;
    private static final int UTF_8_MARK = 0xEFBBBF;
    /** Text in the others is practically never valid UTF-8 by chance, so the bytes decide among these charsets. */
    private static final Set<String> SELF_EVIDENT = Set.of("UTF-8", "US-ASCII", "ISO-8859-1", "windows-1252");

    private XmlEncoding() {}

    static String decode(byte[] bytes, String contentType) {
        if (isPlainAscii(bytes)) {
            return new String(bytes, ISO_8859_1);
        }
        int start = bytes.length < 4 ? 0 : ByteBuffer.wrap(bytes).getInt();
        String wide = UTF_32.get(start);
        if (wide != null) {
            return new String(bytes, Charset.forName(wide));
        }
        if (bytes.length < 4 || start >>> 8 == UTF_8_MARK || bytes[0] == 0 || bytes[1] == 0 || bytes[0] >> 1 == -1) {
            return TextFiles.decode(bytes);
        }
        Charset family = start == EBCDIC ? charset("IBM037").orElse(ISO_8859_1) : ISO_8859_1;
        Matcher declared = DECLARED.matcher(new String(bytes, 0, Math.min(bytes.length, 200), family));
        Matcher parameter = PARAMETER.matcher(contentType);
        return decode(
                bytes,
                parameter.find() ? narrow(parameter.group(1)) : Optional.empty(),
                declared.lookingAt() ? narrow(declared.group(1)) : Optional.empty());
    }

    /** The charset parameter comes before the declaration (RFC 7303 §3.2), unless the bytes show that it is wrong. */
    private static String decode(byte[] bytes, Optional<Charset> parameter, Optional<Charset> declared) {
        Optional<String> asDeclared =
                declared.flatMap(charset -> strictly(bytes, isSelfEvident(charset) ? UTF_8 : charset));
        Charset label = parameter.orElse(null);
        if (label == null) {
            return asDeclared.orElseGet(() -> TextFiles.decode(bytes));
        }
        boolean oneByte = label.canEncode() && label.newEncoder().maxBytesPerChar() == 1;
        if (isSelfEvident(label) || (oneByte && declared.equals(Optional.of(UTF_8)))) {
            Optional<String> unicode = strictly(bytes, UTF_8);
            if (unicode.isPresent()) {
                return unicode.get();
            }
        }
        if (label.equals(ISO_8859_1)) {
            // Old web servers add this label by default. It is wrong if it turns the author's letters into symbols.
            String western = TextFiles.decode(bytes);
            return asDeclared
                    .filter(text -> !hasSymbols(text) && hasSymbols(western))
                    .orElse(western);
        }
        return strictly(bytes, label).or(() -> asDeclared).orElseGet(() -> TextFiles.decode(bytes));
    }

    private static boolean isSelfEvident(Charset charset) {
        return SELF_EVIDENT.contains(charset.name());
    }

    private static boolean hasSymbols(String text) {
        return text.chars().anyMatch(c -> c > '~' && !Character.isLetter(c));
    }

    /** Returns the charset of a label, but never UTF-16 or UTF-32, which are recognised by their bytes alone. */
    private static Optional<Charset> narrow(String label) {
        return charset(label)
                .filter(charset ->
                        !charset.name().contains("UTF-16") && !charset.name().contains("UTF-32"));
    }

    /**
     * ASCII reads the same under any label. Control characters rule it out: seven-bit encodings of other scripts use
     * them.
     */
    private static boolean isPlainAscii(byte[] bytes) {
        for (byte next : bytes) {
            if (next < ' ' && next != '\n' && next != '\r' && next != '\t') {
                return false;
            }
        }
        return true;
    }

    private static Optional<String> strictly(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    private static Optional<Charset> charset(String label) {
        try {
            return Optional.of(Charset.forName(label));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
