package org.lisdiscovery.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A SIP request or response, exactly as a {@link TestPsap} or {@link TestPhone} received it. Immutable. */
public final class TestSipMessage {
    private static final Map<String, String> COMPACT = Map.of(
            "v", "via",
            "f", "from",
            "t", "to",
            "i", "call-id",
            "m", "contact",
            "c", "content-type",
            "e", "content-encoding",
            "l", "content-length",
            "k", "supported",
            "s", "subject");
    private static final Pattern LIST_ITEM = Pattern.compile("(?:\"(?:[^\"\\\\]|\\\\.)*+\"|<[^>]*+>|[^,])++");

    private final byte[] bytes;
    private final int bodyStart;
    private final List<String> lines;
    private final String transport;
    private final InetSocketAddress source;
    private final Consumer<byte[]> wayBack;

    TestSipMessage(byte[] bytes, String transport, InetSocketAddress source, Consumer<byte[]> wayBack) {
        int blankLine = new String(bytes, ISO_8859_1).indexOf("\r\n\r\n");
        String head = new String(bytes, 0, blankLine < 0 ? bytes.length : blankLine, UTF_8);
        this.bytes = bytes;
        this.bodyStart = blankLine < 0 ? bytes.length : blankLine + 4;
        this.lines = List.of(head.replaceAll("\r\n[ \t]+", " ").split("\r\n", -1));
        this.transport = transport;
        this.source = source;
        this.wayBack = wayBack;
    }

    /** Returns a copy of the whole message. */
    public byte[] bytes() {
        return bytes.clone();
    }

    /** Returns the whole message, read as UTF-8. */
    public String text() {
        return new String(bytes, UTF_8);
    }

    /** Returns the method of a request, or of the request that a response answers. */
    public String method() {
        return status() == 0 ? word(0) : header("CSeq").orElse("").replaceFirst("^\\d+\\s*", "");
    }

    /** Returns the Request-URI; empty for a response. */
    public String requestUri() {
        return status() == 0 ? word(1) : "";
    }

    /** Returns the status code; 0 for a request. */
    public int status() {
        return word(0).equals("SIP/2.0") && word(1).matches("\\d{3}") ? Integer.parseInt(word(1)) : 0;
    }

    /** Returns what follows the colon in the first header of that name. Case and compact forms make no difference. */
    public Optional<String> header(String name) {
        return headers(name).stream().findFirst();
    }

    /** Returns what follows the colon in each header of that name, in order. */
    public List<String> headers(String name) {
        String wanted = longName(name);
        return lines.stream()
                .skip(1)
                .map(line -> line.split(":", 2))
                .filter(parts -> parts.length == 2 && longName(parts[0]).equals(wanted))
                .map(parts -> parts[1].strip())
                .toList();
    }

    /** Returns the values of a header that is a list, whether they came on one line or on several. */
    public List<String> values(String name) {
        return headers(name).stream()
                .flatMap(line -> LIST_ITEM.matcher(line).results())
                .map(item -> item.group().strip())
                .toList();
    }

    /** Returns a copy of the body. */
    public byte[] body() {
        return Arrays.copyOfRange(bytes, bodyStart, bytes.length);
    }

    /** Returns the body, read as UTF-8. */
    public String bodyText() {
        return new String(body(), UTF_8);
    }

    /** Returns the transport that the message came over: {@code UDP}, {@code TCP} or {@code TLS}. */
    public String transport() {
        return transport;
    }

    /** Returns the address that the message came from. */
    public InetSocketAddress source() {
        return source;
    }

    @Override
    public String toString() {
        return lines.get(0);
    }

    /** Sends to the source, over the same socket. */
    void sendBack(byte[] message) {
        wayBack.accept(message);
    }

    String required(String name) {
        return header(name).orElseThrow(() -> new IllegalStateException(this + " has no " + name + " header"));
    }

    private String word(int index) {
        String[] words = lines.get(0).split(" ", 3);
        return index < words.length ? words[index] : "";
    }

    private static String longName(String name) {
        String lower = name.strip().toLowerCase(Locale.ROOT);
        return COMPACT.getOrDefault(lower, lower);
    }
}
