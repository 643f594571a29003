package org.lisdiscovery.examples.plain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.SipRequest;

/** Stands for your SIP stack: just enough to send an INVITE over TCP and acknowledge the answer. It has no media. */
final class SipConnection implements AutoCloseable {
    private static final int TIMEOUT_MILLIS = 180_000;

    private final Socket socket;
    private final BufferedReader in;
    private final String local;
    private int sequence;

    SipConnection(String host, int port) throws IOException {
        socket = new Socket(host, port);
        socket.setSoTimeout(TIMEOUT_MILLIS);
        in = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
        local = socket.getLocalAddress().getHostAddress() + ":" + socket.getLocalPort();
    }

    SipRequest invite(String uri) {
        List<Header> headers = List.of(
                new Header("From", "<sip:alarm@example.com>;tag=" + UUID.randomUUID()),
                new Header("To", "<" + uri + ">"),
                new Header("Call-ID", UUID.randomUUID().toString()),
                new Header("Contact", "<sip:" + local + ";transport=tcp>"),
                new Header("Max-Forwards", "70"));
        return new SipRequest("INVITE", uri, headers, Optional.empty());
    }

    /** Sends an INVITE in a new transaction, and returns its final status. */
    int send(SipRequest invite) throws IOException {
        sequence++;
        UUID branch = UUID.randomUUID();
        write(invite, branch);
        int status = 0;
        String to = "";
        while (status < 200) {
            String line = line();
            status = line.startsWith("SIP/2.0 ") ? Integer.parseInt(line.substring(8, 11)) : 0;
            int length = 0;
            for (; !line.isEmpty(); line = line()) {
                String value = line.substring(line.indexOf(':') + 1).strip();
                to = line.matches("(?i)(to|t) *:.*") ? value : to;
                length = line.matches("(?i)(content-length|l) *:.*") ? Integer.parseInt(value) : length;
            }
            in.skip(length);
        }
        List<Header> headers = new ArrayList<>(invite.headers());
        headers.removeIf(header -> !List.of("From", "Call-ID", "Max-Forwards").contains(header.name()));
        headers.add(new Header("To", to));
        write(
                new SipRequest("ACK", invite.requestUri(), headers, Optional.empty()),
                status < 300 ? UUID.randomUUID() : branch);
        return status;
    }

    private void write(SipRequest request, UUID branch) throws IOException {
        StringBuilder head = new StringBuilder(request.method() + " " + request.requestUri() + " SIP/2.0\r\n");
        head.append("Via: SIP/2.0/TCP " + local + ";branch=z9hG4bK" + branch + "\r\n");
        head.append("CSeq: " + sequence + " " + request.method() + "\r\n");
        request.headers().forEach(header -> head.append(header.name() + ": " + header.value() + "\r\n"));
        request.body().ifPresent(body -> head.append("Content-Type: " + body.contentType() + "\r\n"));
        byte[] body = request.body().map(Body::bytes).orElse(new byte[0]);
        socket.getOutputStream().write((head + "Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
        socket.getOutputStream().write(body);
    }

    private String line() throws IOException {
        return Optional.ofNullable(in.readLine()).orElseThrow(() -> new EOFException("the server has hung up"));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
