package org.lisdiscovery.address.upnp.internal;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An HTTP response as routers really send it. A conforming client would refuse many of these responses. */
public final class HttpResponse {
    private static final int MAX_LINE_BYTES = 2048;
    private static final int MAX_HEADERS = 64;
    private static final Pattern STATUS_LINE = Pattern.compile("(?i)HTTP/\\S*\\s*(\\d{3})?");
    private static final Pattern CHUNK_SIZE = Pattern.compile("\\s*0*(\\p{XDigit}{1,15})\\s*(?:;.*)?");

    private final int status;
    private final byte[] body;

    private HttpResponse(int status, byte[] body) {
        this.status = status;
        this.body = body;
    }

    /** Reads one response and nothing past its end. A status line without a code counts as success. */
    public static HttpResponse read(InputStream in, int maxBodyBytes) throws IOException {
        Matcher statusLine = STATUS_LINE.matcher(line(in));
        if (!statusLine.lookingAt()) {
            throw new ProtocolException("the response is not HTTP");
        }
        int status = statusLine.group(1) == null ? 200 : Integer.parseInt(statusLine.group(1));
        List<String> lines = new ArrayList<>();
        for (String line = line(in); !line.isEmpty(); line = line(in)) {
            lines.add(line);
            if (lines.size() > MAX_HEADERS) {
                throw new ProtocolException("the response has more than " + MAX_HEADERS + " headers");
            }
        }
        return new HttpResponse(status, body(in, headers(lines), maxBodyBytes));
    }

    /** Returns the headers by their names in lower case. If a header is repeated, the first one counts. */
    static Map<String, String> headers(List<String> lines) {
        Map<String, String> headers = new HashMap<>();
        for (String line : lines) {
            String[] parts = line.split(":", 2);
            if (parts.length == 2) {
                headers.putIfAbsent(parts[0].strip().toLowerCase(Locale.ROOT), parts[1].strip());
            }
        }
        return headers;
    }

    public int status() {
        return status;
    }

    public byte[] body() {
        return body.clone();
    }

    private static byte[] body(InputStream in, Map<String, String> headers, int limit) throws IOException {
        if (headers.getOrDefault("transfer-encoding", "").equalsIgnoreCase("chunked")) {
            return chunks(in, limit);
        }
        String length = headers.getOrDefault("content-length", "");
        if (length.matches("\\d{1,18}")) {
            return in.readNBytes(within(Long.parseLong(length), limit));
        }
        byte[] body = in.readNBytes(limit + 1);
        within(body.length, limit);
        return body;
    }

    private static byte[] chunks(InputStream in, int limit) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        while (true) {
            Matcher size = CHUNK_SIZE.matcher(line(in));
            if (!size.matches()) {
                throw new ProtocolException("the response has a chunk without a size");
            }
            long length = Long.parseLong(size.group(1), 16);
            if (length == 0) {
                return body.toByteArray();
            }
            within(body.size() + length, limit);
            body.writeBytes(in.readNBytes((int) length));
            line(in);
        }
    }

    private static int within(long length, int limit) throws ProtocolException {
        if (length > limit) {
            throw new ProtocolException("the response is larger than " + (limit >> 10) + " KiB (max.description.kib)");
        }
        return (int) length;
    }

    /** Reads a line that ends in CRLF or a bare LF. */
    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException("the connection was closed before the response was complete");
            }
            if (line.length() == MAX_LINE_BYTES) {
                throw new ProtocolException("the response has a line of more than " + MAX_LINE_BYTES + " bytes");
            }
            line.append((char) next);
        }
        return line.toString().stripTrailing();
    }
}
