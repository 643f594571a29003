package org.lisdiscovery.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntFunction;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;

/**
 * An answering point, or any other next hop, that records what it gets. Unless told otherwise it answers every request
 * with 200. It sends only to where a request came from, and never retransmits. Whatever waits gives up after 20 s with
 * an {@link IllegalStateException}.
 *
 * <pre>{@code
 * try (TestPsap psap = TestPsap.start()) {
 *     // ... a call is sent to psap.uri() ...
 *     Optional<String> location = psap.awaitRequest("INVITE").header("Geolocation");
 * }
 * }</pre>
 */
public final class TestPsap implements AutoCloseable {
    /** What a {@linkplain #answer script} returns to send no response. */
    public static final int SILENCE = 0;

    private final SipInbox inbox = new SipInbox();
    private final SipSockets sockets = new SipSockets(this::received);
    private final Map<String, TestSipMessage> unansweredByVia = new ConcurrentHashMap<>();
    private final String tag = SipDraft.unique();
    private final InetSocketAddress address;
    private final String scheme;
    private volatile ToIntFunction<TestSipMessage> script = request -> 200;

    private TestPsap(InetAddress host, int port, String scheme) {
        this.address = new InetSocketAddress(host, port);
        this.scheme = scheme;
    }

    /** Starts a PSAP on the loopback address, with UDP and TCP on the same port. */
    public static TestPsap start() {
        return start(InetAddress.getLoopbackAddress());
    }

    /** Starts a PSAP on an address of this machine, such as ::1, with UDP and TCP on the same port. */
    public static TestPsap start(InetAddress host) {
        return start(new InetSocketAddress(host, 0), request -> 200);
    }

    /** Starts a PSAP on this port, with UDP and TCP and with a {@linkplain #answer script}, as after a restart. */
    public static TestPsap start(InetSocketAddress address, ToIntFunction<TestSipMessage> script) {
        return start(address, true, script);
    }

    /** Starts a PSAP on the loopback address that refuses TCP connections. */
    public static TestPsap startUdpOnly() {
        return start(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), false, request -> 200);
    }

    /** Starts a PSAP on the loopback address that speaks only TLS, with the key in {@code context}. */
    public static TestPsap startTls(SSLContext context) {
        return startTls(context, false);
    }

    /** As {@link #startTls}, but a client must show a certificate that {@code context} trusts. */
    public static TestPsap startMutualTls(SSLContext context) {
        return startTls(context, true);
    }

    private static TestPsap startTls(SSLContext context, boolean mutual) {
        try {
            InetAddress host = InetAddress.getLoopbackAddress();
            SSLServerSocket listener =
                    (SSLServerSocket) context.getServerSocketFactory().createServerSocket(0, 0, host);
            listener.setNeedClientAuth(mutual);
            TestPsap psap = new TestPsap(host, listener.getLocalPort(), "sips:");
            psap.sockets.serve(listener);
            return psap;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static TestPsap start(InetSocketAddress address, boolean tcp, ToIntFunction<TestSipMessage> script) {
        try {
            SocketIo.Pair port = SocketIo.bind(address, 0);
            TestPsap psap = new TestPsap(address.getAddress(), port.tcp().getLocalPort(), "sip:").answer(script);
            psap.sockets.serve(port.udp());
            if (tcp) {
                psap.sockets.serve(port.tcp());
            } else {
                port.tcp().close();
            }
            return psap;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the address that the PSAP listens on. */
    public InetSocketAddress address() {
        return address;
    }

    /** Returns its URI, such as {@code sip:127.0.0.1:40123}; a {@code sips:} one if it speaks TLS. */
    public String uri() {
        return scheme + SocketIo.hostPort(address);
    }

    /**
     * Sets the status code, or {@link #SILENCE}, for each request from now on. The script is not asked about ACK, nor
     * about CANCEL, which gets 200 and ends an unanswered INVITE with 487.
     */
    public TestPsap answer(ToIntFunction<TestSipMessage> script) {
        this.script = script;
        return this;
    }

    /** Refuses every request from now on. */
    public TestPsap refuse(int status) {
        return answer(request -> status);
    }

    /** Lets each INVITE ring from now on, until it is cancelled or you {@link #respond}. */
    public TestPsap ring() {
        return answer(request -> request.method().equals("INVITE") ? 180 : 200);
    }

    /** Only records requests from now on. */
    public TestPsap staySilent() {
        return answer(request -> SILENCE);
    }

    /** Sends a response to a request that it received. */
    public void respond(TestSipMessage request, int status) {
        respond(request, status, Map.of());
    }

    /** Sends a response with more headers, such as a challenge. A Contact among them replaces the PSAP's own. */
    public void respond(TestSipMessage request, int status, Map<String, String> headers) {
        SipDraft response = SipDraft.response(request, status, tag);
        headers.forEach(response::add);
        if (request.method().equals("INVITE")) {
            if (status >= 200) {
                unansweredByVia.remove(topVia(request));
            }
            if (status > 100 && status < 300 && !headers.containsKey("Contact")) {
                response.add("Contact", "<" + scheme + "psap@" + SocketIo.hostPort(address) + ">");
            }
            if (status == 200) {
                response.body("application/sdp", SipDraft.sdp(address));
            }
        }
        request.sendBack(response.bytes());
    }

    /** Ends an answered call from this side, along its recorded route, and returns the final response to the BYE. */
    public TestSipMessage hangUp(TestSipMessage invite) {
        String callId = invite.required("Call-ID");
        invite.sendBack(SipDraft.request("BYE", SipDraft.uriIn(invite.required("Contact")))
                .add("Via", SipDraft.via(invite.transport(), address))
                .add("Route", invite.values("Record-Route"))
                .add("Max-Forwards", "70")
                .add("From", invite.required("To") + ";tag=" + tag)
                .add("To", invite.required("From"))
                .add("Call-ID", callId)
                .add("CSeq", "1 BYE")
                .bytes());
        return inbox.take(
                "response to BYE",
                message -> message.status() >= 200 && message.headers("Call-ID").contains(callId));
    }

    /** Returns the requests so far, in order, retransmissions too. */
    public List<TestSipMessage> requests() {
        return inbox.all(message -> message.status() == 0);
    }

    /** Returns the requests so far that have this method. */
    public List<TestSipMessage> requests(String method) {
        return inbox.all(message -> message.status() == 0 && message.method().equals(method));
    }

    /** Waits for the next request with this method: each call returns another. */
    public TestSipMessage awaitRequest(String method) {
        return inbox.take(
                method, message -> message.status() == 0 && message.method().equals(method));
    }

    @Override
    public void close() {
        sockets.close();
    }

    /** Returns the top Via. A CANCEL repeats only that one, and an INVITE may have more on the same line. */
    private static String topVia(TestSipMessage request) {
        return request.values("Via").stream().findFirst().orElse("");
    }

    private void received(TestSipMessage message) {
        // The script is read first, so that a test which has seen this request can change it for the next.
        ToIntFunction<TestSipMessage> current = script;
        if (message.status() == 0 && message.method().equals("INVITE")) {
            unansweredByVia.put(topVia(message), message);
        }
        inbox.add(message);
        if (message.status() != 0 || message.method().equals("ACK")) {
            return;
        }
        if (message.method().equals("CANCEL")) {
            TestSipMessage invite = unansweredByVia.get(topVia(message));
            respond(message, invite == null ? 481 : 200);
            if (invite != null) {
                respond(invite, 487);
            }
            return;
        }
        int status = current.applyAsInt(message);
        if (status != SILENCE) {
            respond(message, status);
        }
    }
}
