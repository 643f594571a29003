package org.lisdiscovery.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.lisdiscovery.testkit.LisReply.Framing;
import org.lisdiscovery.testkit.LisReply.Script;

/** As much HTTP/1.1 as the test LIS needs, on a bare socket so that it can misbehave at will. */
final class LisConnection {
    private static final int MAX_LINE = 16_384;
    private static final int MAX_HEADERS = 100;

    private final int number;
    private final InetSocketAddress peer;
    private final InputStream in;
    private final OutputStream out;

    LisConnection(int number, Socket socket) throws IOException {
        this.number = number;
        this.peer = (InetSocketAddress) socket.getRemoteSocketAddress();
        this.in = new BufferedInputStream(socket.getInputStream());
        this.out = socket.getOutputStream();
    }

    LisRequest read() throws IOException {
        String[] start = line().split(" ", -1);
        if (start.length != 3) {
            throw refusal();
        }
        Map<String, String> headers = new HashMap<>();
        for (String line = line(); !line.isEmpty(); line = line()) {
            String[] parts = line.split(":", 2);
            if (parts.length != 2 || headers.size() == MAX_HEADERS) {
                throw refusal();
            }
            headers.merge(parts[0].toLowerCase(Locale.ROOT), parts[1].strip(), (one, other) -> one + ", " + other);
        }
        String length = headers.getOrDefault("content-length", "0");
        if (!length.matches("\\d{1,6}") || headers.containsKey("transfer-encoding")) {
            throw refusal();
        }
        String body = new String(in.readNBytes(Integer.parseInt(length)), UTF_8);
        return new LisRequest(number, peer, start[0], start[1], headers, body);
    }

    /**
     * Sends {@code content} with the framing and delays of {@code script}. Returns whether the connection stays open.
     */
    boolean send(Script content, Script script) throws IOException, InterruptedException {
        if (script.framing == Framing.SILENT) {
            in.transferTo(OutputStream.nullOutputStream());
            return false;
        }
        Thread.sleep(script.delay.toMillis());
        byte[] body = Objects.requireNonNull(content.body);
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        if (script.framing != Framing.RAW) {
            StringBuilder head = new StringBuilder("HTTP/1.1 " + content.status + " Scripted\r\n");
            head.append("Content-Type: " + content.contentType + "\r\nCache-Control: no-store\r\n");
            head.append(script.framing == Framing.LENGTH ? "Content-Length: " + body.length : "Connection: close");
            script.headers.forEach(header -> head.append("\r\n").append(header));
            message.writeBytes((head + "\r\n\r\n").getBytes(ISO_8859_1));
        }
        if (script.drip.isZero()) {
            message.writeBytes(body);
            message.writeTo(out);
        } else {
            message.writeTo(out);
            for (byte next : body) {
                out.write(next);
                Thread.sleep(script.drip.toMillis());
            }
        }
        return script.framing == Framing.LENGTH;
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException();
            }
            // A control character means a TLS handshake. It is refused at once, since no line end would ever come.
            if ((next < ' ' && next != '\r' && next != '\t') || line.length() == MAX_LINE) {
                throw refusal();
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }

    private ProtocolException refusal() throws IOException {
        out.write("HTTP/1.1 400 Bad Request\r\nContent-Length: 0\r\nConnection: close\r\n\r\n".getBytes(ISO_8859_1));
        return new ProtocolException("not an HTTP request");
    }
}
