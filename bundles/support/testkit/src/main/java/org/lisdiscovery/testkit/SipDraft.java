package org.lisdiscovery.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A SIP message being written. */
final class SipDraft {
    private static final Map<Integer, String> REASONS = Map.of(
            100, "Trying",
            180, "Ringing",
            200, "OK",
            415, "Unsupported Media Type",
            424, "Bad Location Information",
            487, "Request Terminated",
            503, "Service Unavailable");

    private final String startLine;
    private final List<String> lines = new ArrayList<>();
    private byte[] body = {};

    private SipDraft(String startLine) {
        this.startLine = startLine;
    }

    static SipDraft request(String method, String requestUri) {
        return new SipDraft(method + " " + requestUri + " SIP/2.0");
    }

    /** Starts a response as RFC 3261 §8.2.6 and §12.1.1 ask. */
    static SipDraft response(TestSipMessage request, int status, String tag) {
        String to = request.required("To");
        return new SipDraft("SIP/2.0 " + status + " " + REASONS.getOrDefault(status, "As Scripted"))
                .add("Via", request.headers("Via"))
                .add("Record-Route", status > 100 && status < 300 ? request.headers("Record-Route") : List.of())
                .add("From", request.required("From"))
                .add("To", status == 100 || to.contains(";tag=") ? to : to + ";tag=" + tag)
                .add("Call-ID", request.required("Call-ID"))
                .add("CSeq", request.required("CSeq"));
    }

    SipDraft add(String name, String value) {
        lines.add(name + ": " + value);
        return this;
    }

    SipDraft add(String name, List<String> values) {
        values.forEach(value -> add(name, value));
        return this;
    }

    SipDraft body(String contentType, byte[] bytes) {
        body = bytes;
        return bytes.length == 0 ? this : add("Content-Type", contentType);
    }

    byte[] bytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        String head = startLine + "\r\n" + String.join("\r\n", lines) + "\r\nContent-Length: " + body.length;
        out.writeBytes((head + "\r\n\r\n").getBytes(UTF_8));
        out.writeBytes(body);
        return out.toByteArray();
    }

    /** Returns a Via value with a new branch. */
    static String via(String transport, InetSocketAddress sender) {
        return "SIP/2.0/" + transport + " " + SocketIo.hostPort(sender) + ";branch=z9hG4bK" + unique() + ";rport";
    }

    /** Returns the URI in a value such as Contact's. */
    static String uriIn(String value) {
        return value.replaceFirst("^[^<]*<([^>]*)>.*", "$1");
    }

    static byte[] sdp(InetSocketAddress sender) {
        String at = (sender.getAddress() instanceof Inet6Address ? "IN IP6 " : "IN IP4 ")
                + sender.getAddress().getHostAddress();
        return ("v=0\r\no=- 1 1 " + at + "\r\ns=-\r\nc=" + at + "\r\nt=0 0\r\nm=audio 9 RTP/AVP 0\r\n").getBytes(UTF_8);
    }

    static String unique() {
        return Long.toHexString(UUID.randomUUID().getLeastSignificantBits());
    }
}
