package org.lisdiscovery.sip.proxy.internal.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.sip.HeaderValue;

/**
 * The start line and the headers of a message.
 *
 * @param message the message, still without a body
 * @param contentLength a number, {@link #ABSENT} or {@link #MALFORMED}
 */
record MessageHead(Message message, int contentLength) {
    static final int ABSENT = -2;
    static final int MALFORMED = -1;

    private static final String VERSION = "SIP/2.0";

    /** Returns the index after the first blank line that ends beyond {@code from}, or -1. A bare LF ends a line too. */
    static int end(byte[] bytes, int from, int to) {
        for (int i = from; i < to - 1; i++) {
            if (bytes[i] == '\n') {
                int next = bytes[i + 1] == '\r' && i + 2 < to ? i + 2 : i + 1;
                if (bytes[next] == '\n') {
                    return next + 1;
                }
            }
        }
        return -1;
    }

    /** Returns null if it is not SIP. */
    static @Nullable MessageHead parse(byte[] bytes, int from, int to) {
        List<String> lines = lines(bytes, from, to);
        List<HeaderLine> fields = new ArrayList<>(lines.size() + 3);
        int length = ABSENT;
        for (int i = 1; i < lines.size(); i++) {
            HeaderLine field = HeaderLine.of(lines.get(i));
            if (field.key().equals("content-length")) {
                int number = HeaderValue.number(field.value());
                length = length == ABSENT || length == number ? number : MALFORMED;
            } else if (!field.key().isEmpty()) {
                // A line without a name or a colon is dropped: a lenient parser would join it to its neighbour.
                fields.add(field);
            }
        }
        Message message = lines.isEmpty() ? null : start(lines.get(0).trim(), fields);
        return message == null ? null : new MessageHead(message, length);
    }

    private static @Nullable Message start(String line, List<HeaderLine> fields) {
        if (line.regionMatches(true, 0, VERSION + " ", 0, 8)) {
            int status = line.length() < 11 ? -1 : HeaderValue.number(line.substring(8, 11));
            return status < 100 || status > 699
                    ? null
                    : new Message("", status, line.substring(11).trim(), fields);
        }
        int first = line.indexOf(' ');
        int last = line.lastIndexOf(' ');
        return first < last && line.substring(last + 1).equalsIgnoreCase(VERSION)
                ? new Message(
                        line.substring(0, first), 0, line.substring(first, last).trim(), fields)
                : null;
    }

    /**
     * Keeps a folded header as one line. Removes what another parser might take for a new header or for the end of the
     * headers: a bare CR, a line of spaces, and a continuation of the start line, which would continue our own Via.
     */
    private static List<String> lines(byte[] bytes, int from, int to) {
        List<String> lines = new ArrayList<>(20);
        int start = from;
        while (start < to) {
            int end = start;
            while (end < to && bytes[end] != '\r' && bytes[end] != '\n') {
                end++;
            }
            boolean plain = bytes[start] > ' '
                    && end + 2 < to
                    && bytes[end] == '\r'
                    && bytes[end + 1] == '\n'
                    && !continues(bytes[end + 2]);
            int next = plain ? end + 2 : afterFolds(bytes, end, to);
            String text = new String(bytes, start, (plain ? end : next) - start, ISO_8859_1);
            // The space in place of a leading CR would fold this line into the header before it.
            String line = plain ? text : tidy(text, lines.isEmpty()).stripLeading();
            if (!line.isEmpty()) {
                lines.add(line);
            }
            start = next;
        }
        return lines;
    }

    private static int afterFolds(byte[] bytes, int from, int to) {
        int end = from;
        while (end < to && (bytes[end] != '\n' || (end + 1 < to && continues(bytes[end + 1])))) {
            end++;
        }
        return Math.min(to, end + 1);
    }

    private static boolean continues(byte first) {
        return first == ' ' || first == '\t';
    }

    private static String tidy(String text, boolean startLine) {
        int stop = text.length();
        while (stop > 0 && (text.charAt(stop - 1) == '\n' || text.charAt(stop - 1) == '\r')) {
            stop--;
        }
        String line = text.substring(0, stop);
        if (line.indexOf('\n') < 0) {
            return line.replace('\r', ' ');
        }
        List<String> parts = new ArrayList<>();
        for (String part : line.split("\r?\n", -1)) {
            if (parts.isEmpty() || (!startLine && !part.isBlank())) {
                parts.add(part.replace('\r', ' '));
            }
        }
        return String.join("\r\n", parts);
    }
}
