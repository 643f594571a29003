package org.lisdiscovery.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.function.Consumer;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;

/**
 * A caller. It sends everything to one proxy, answers any request with 200, and retransmits only when told to. Whatever
 * waits gives up after 20 s with an {@link IllegalStateException}.
 *
 * <pre>{@code
 * try (TestPhone phone = TestPhone.udp("127.1.2.3", proxy)) {
 *     phone.call("urn:service:sos");
 *     TestCall call = phone.invite("sip:911@example.com").header("Priority", "emergency").send();
 *     call.awaitStatus(180);
 *     call.cancel();
 * }
 * }</pre>
 *
 * <p>Linux has all of 127.0.0.0/8 on its loopback interface; macOS has only 127.0.0.1 until an alias is added.
 */
public final class TestPhone implements AutoCloseable {
    private final SipInbox inbox = new SipInbox();
    private final SipSockets sockets = new SipSockets(this::received);
    private final String transport;
    private final InetSocketAddress address;
    private final Consumer<byte[]> toProxy;

    private TestPhone(String transport, InetSocketAddress address, Consumer<byte[]> toProxy) {
        this.transport = transport;
        this.address = address;
        this.toProxy = toProxy;
    }

    /** Opens a phone that uses UDP from {@code address}, a loopback address such as 127.1.2.3 or ::1. */
    public static TestPhone udp(String address, InetSocketAddress proxy) {
        try {
            DatagramSocket socket = new DatagramSocket(new InetSocketAddress(address, 0));
            InetSocketAddress local = (InetSocketAddress) socket.getLocalSocketAddress();
            TestPhone phone = new TestPhone("UDP", local, message -> SocketIo.send(socket, proxy, message));
            phone.sockets.serve(socket);
            return phone;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot send from " + address, e);
        }
    }

    /** Opens a phone with one TCP connection from {@code address}. Like one behind a NAT, it accepts none. */
    public static TestPhone tcp(String address, InetSocketAddress proxy) {
        return connect("TCP", SocketFactory.getDefault(), address, proxy);
    }

    /** As {@link #tcp}, over TLS with the trust and any key in {@code context}. */
    public static TestPhone tls(String address, InetSocketAddress proxy, SSLContext context) {
        return connect("TLS", context.getSocketFactory(), address, proxy);
    }

    private static TestPhone connect(String transport, SocketFactory factory, String address, InetSocketAddress proxy) {
        try {
            InetSocketAddress from = new InetSocketAddress(address, 0);
            Socket socket = factory.createSocket(proxy.getAddress(), proxy.getPort(), from.getAddress(), 0);
            InetSocketAddress local = (InetSocketAddress) socket.getLocalSocketAddress();
            TestPhone phone = new TestPhone(transport, local, message -> SocketIo.send(socket, message));
            phone.sockets.serve(socket);
            return phone;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot connect from " + address + " to " + proxy, e);
        }
    }

    /** Returns the source address of the phone's packets. */
    public InetSocketAddress address() {
        return address;
    }

    /** Places a whole call, which it hangs up if it is answered, and returns the final response to the INVITE. */
    public TestSipMessage call(String requestUri) {
        return invite(requestUri).send().complete();
    }

    /** Starts to write an INVITE, which has an SDP offer until it is given another body. */
    public TestCall.Builder invite(String requestUri) {
        return request("INVITE", requestUri).body("application/sdp", SipDraft.sdp(address));
    }

    /** Starts to write any request outside a dialog, such as REGISTER. */
    public TestCall.Builder request(String method, String requestUri) {
        return new TestCall.Builder(this, method, requestUri);
    }

    /** Sends bytes as they are, for what a well-behaved phone would not send. */
    public void send(byte[] bytes) {
        toProxy.accept(bytes);
    }

    /** Returns the requests and responses that have arrived so far, in order. */
    public List<TestSipMessage> received() {
        return inbox.all(message -> true);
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

    SipInbox inbox() {
        return inbox;
    }

    String newVia() {
        return SipDraft.via(transport, address);
    }

    String contact() {
        return "<sip:caller@" + SocketIo.hostPort(address) + (transport.equals("UDP") ? "" : ";transport=" + transport)
                + ">";
    }

    private void received(TestSipMessage message) {
        inbox.add(message);
        if (message.status() == 0 && !message.method().equals("ACK")) {
            message.sendBack(SipDraft.response(message, 200, "phone")
                    .add("Contact", contact())
                    .bytes());
        }
    }
}
