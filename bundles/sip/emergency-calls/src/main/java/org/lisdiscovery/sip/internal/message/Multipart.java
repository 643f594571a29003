package org.lisdiscovery.sip.internal.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.common.sip.HeaderValue;

/**
 * A multipart body (RFC 2046 §5.1), cut at its delimiters. A part is added by insertion and nothing is ever written
 * anew, which MIME libraries do not promise. Bytes are held as Latin-1 text, which maps them one to one.
 */
public final class Multipart {
    private static final String CRLF = "\r\n";
    private static final Pattern HEADER_LINE =
            Pattern.compile("([\\w-]++)[ \t]*+:((?:[^\r\n]++|\r?\n[ \t])*+)(?:\r?\n|\\z)");

    private final String contentType;
    private final String boundary;
    private final String text;
    private final List<Delimiter> delimiters;

    private Multipart(String contentType, String boundary, String text, List<Delimiter> delimiters) {
        this.contentType = contentType;
        this.boundary = boundary;
        this.text = text;
        this.delimiters = delimiters;
    }

    /** Returns whether the body claims to be a multipart. */
    public static boolean isMultipart(Body body) {
        return mediaType(body.contentType()).startsWith("multipart/");
    }

    /** Cuts a body into parts. Gives nothing if it has no boundary, no part, or no closing delimiter at its end. */
    public static Optional<Multipart> parse(Body body) {
        String boundary =
                HeaderValue.of(body.contentType()).parameter("boundary").orElse("");
        if (!isMultipart(body) || boundary.isEmpty()) {
            return Optional.empty();
        }
        String text = new String(body.bytes(), ISO_8859_1);
        List<Delimiter> delimiters = delimiters(text, boundary);
        boolean wellFormed = delimiters.size() > 1
                && delimiters.get(delimiters.size() - 1).closes()
                && delimiters.stream().filter(Delimiter::closes).count() == 1;
        return wellFormed
                ? Optional.of(new Multipart(body.contentType(), boundary, text, delimiters))
                : Optional.empty();
    }

    /** Makes a multipart/mixed body, with a boundary that none of the parts contains. */
    public static Body mixed(List<Entity> parts) {
        List<String> written = parts.stream().map(part -> write(part, CRLF)).toList();
        String boundary = boundaryFor(String.join("", written));
        StringBuilder text = new StringBuilder();
        written.forEach(part -> text.append("--" + boundary + CRLF).append(part).append(CRLF));
        text.append("--" + boundary + "--" + CRLF);
        return new Body("multipart/mixed;boundary=" + boundary, text.toString().getBytes(ISO_8859_1));
    }

    /** Returns whether the parts are independent. In other subtypes one more part changes what the others mean. */
    public boolean isMixed() {
        return mediaType(contentType).equals("multipart/mixed");
    }

    public List<Entity> parts() {
        List<Entity> parts = new ArrayList<>();
        for (int i = 1; i < delimiters.size(); i++) {
            int start = delimiters.get(i - 1).end();
            int next = delimiters.get(i).start();
            // The line break before a delimiter belongs to the delimiter.
            int end = next - (!hasBareLineFeeds() && text.startsWith(CRLF, next - 2) ? 2 : 1);
            parts.add(read(text.substring(start, Math.max(start, end))));
        }
        return parts;
    }

    /** Returns the body with one more part at its end, unless that part contains the boundary. */
    public Optional<Body> with(Entity part) {
        String lineBreak = hasBareLineFeeds() ? "\n" : CRLF;
        String written = write(part, lineBreak);
        if (written.contains("--" + boundary)) {
            return Optional.empty();
        }
        int close = delimiters.get(delimiters.size() - 1).start();
        String longer =
                text.substring(0, close) + "--" + boundary + lineBreak + written + lineBreak + text.substring(close);
        return Optional.of(new Body(contentType, longer.getBytes(ISO_8859_1)));
    }

    private boolean hasBareLineFeeds() {
        return !text.startsWith(CRLF, delimiters.get(0).end() - 2);
    }

    static String mediaType(String contentType) {
        return HeaderValue.of(contentType).value().replaceAll("\\s", "").toLowerCase(Locale.ROOT);
    }

    private static List<Delimiter> delimiters(String text, String boundary) {
        Matcher line = Pattern.compile("(?<![^\n])--" + Pattern.quote(boundary) + "(--)?[ \t]*+(?:\r?\n|\\z)")
                .matcher(text);
        return line.results()
                .map(found -> new Delimiter(found.start(), found.end(), found.group(1) != null))
                .toList();
    }

    private static String boundaryFor(String content) {
        String boundary;
        do {
            boundary = "lis-" + Tokens.next();
        } while (content.contains(boundary));
        return boundary;
    }

    private static Entity read(String part) {
        List<Header> lines = new ArrayList<>();
        Matcher line = HEADER_LINE.matcher(part);
        int position = 0;
        while (line.region(position, part.length()).lookingAt()) {
            lines.add(new Header(line.group(1), new String(line.group(2).getBytes(ISO_8859_1), UTF_8)));
            position = line.end();
        }
        // Phones that copy the examples of RFC 6442 leave out the blank line (erratum 5027).
        position += part.startsWith(CRLF, position) ? 2 : part.startsWith("\n", position) ? 1 : 0;
        Headers headers = new Headers(lines);
        byte[] content = part.substring(position).getBytes(ISO_8859_1);
        return new Entity(headers, new Body(headers.first("Content-Type").orElse(""), content));
    }

    private static String write(Entity part, String lineBreak) {
        StringBuilder head = new StringBuilder();
        String contentType = Headers.unfolded(part.body().contentType());
        if (!contentType.isEmpty()) {
            head.append("Content-Type: " + contentType + lineBreak);
        }
        part.headers().all().stream()
                .filter(header -> !header.name().equalsIgnoreCase("Content-Type"))
                .forEach(header -> head.append(header.name() + ": " + header.value() + lineBreak));
        head.append(lineBreak);
        return new String(head.toString().getBytes(UTF_8), ISO_8859_1)
                + new String(part.body().bytes(), ISO_8859_1);
    }

    /** A delimiter line, from its first dash to after its line break. */
    private record Delimiter(int start, int end, boolean closes) {}
}
