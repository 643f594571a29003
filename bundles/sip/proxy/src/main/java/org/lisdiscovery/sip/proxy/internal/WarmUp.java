package org.lisdiscovery.sip.proxy.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * Places a few calls through a private proxy on loopback, so that the first real one finds the code loaded. Nothing
 * reaches a next hop or the real {@link EmergencyCalls}.
 */
final class WarmUp {
    private static final int CALLS = 10;
    private static final int PATIENCE_MILLIS = 5_000;
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final CompletableFuture<Void> done = new CompletableFuture<>();
    private final Thread thread = Threads.named("proxy-warm-up").newThread(this::run);

    WarmUp() {
        thread.start();
    }

    /** Returns a future that completes when it is over, whether it worked or not. */
    CompletableFuture<Void> done() {
        return done;
    }

    CompletableFuture<Void> stop() {
        thread.interrupt();
        return done;
    }

    private void run() {
        try (DatagramSocket phone = new DatagramSocket(0, LOOPBACK);
                DatagramSocket hop = new DatagramSocket(0, LOOPBACK);
                Understudy understudy =
                        new Understudy(new InetSocketAddress(LOOPBACK, hop.getLocalPort()), new SameForAll(), null)) {
            InetSocketAddress proxy = understudy
                    .serve()
                    .get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
                    .get(0)
                    .address();
            String route = "Route: <sip:" + IpAddresses.formatHost(LOOPBACK) + ":" + proxy.getPort() + ";lr>\r\n";
            for (int call = 0; call < CALLS && !thread.isInterrupted(); call++) {
                exchange(phone, hop, proxy, request("INVITE urn:service:sos", call, ""));
                exchange(phone, hop, proxy, request("BYE sip:psap@warm-up.invalid", call, route));
            }
        } catch (IOException | ExecutionException | TimeoutException | InterruptedException e) {
            Logs.getLogger(WarmUp.class).debug("The warm-up ended early", e);
        } finally {
            done.complete(null);
        }
    }

    private static void exchange(DatagramSocket phone, DatagramSocket hop, SocketAddress proxy, String request)
            throws IOException {
        send(phone, proxy, request);
        String forwarded = receive(hop);
        send(hop, proxy, "SIP/2.0 200 OK" + forwarded.substring(forwarded.indexOf('\r')));
        String response;
        do {
            response = receive(phone);
        } while (response.startsWith("SIP/2.0 100"));
    }

    private static String request(String start, int call, String route) {
        String method = start.substring(0, start.indexOf(' '));
        return start + " SIP/2.0\r\nVia: SIP/2.0/UDP warm-up.invalid;rport;branch=z9hG4bK" + method + call + "\r\n"
                + route
                + "From: <sip:a@warm-up.invalid>;tag=1\r\nTo: <urn:service:sos>" + (route.isEmpty() ? "" : ";tag=2")
                + "\r\nCall-ID: " + call + "\r\nCSeq: 1 " + method
                + "\r\nMax-Forwards: 70\r\nContent-Type: application/sdp\r\nContent-Length: 5\r\n\r\nv=0\r\n";
    }

    private static void send(DatagramSocket socket, SocketAddress to, String message) throws IOException {
        socket.send(new DatagramPacket(message.getBytes(ISO_8859_1), message.length(), to));
    }

    private static String receive(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
        socket.setSoTimeout(PATIENCE_MILLIS);
        socket.receive(packet);
        return new String(packet.getData(), 0, packet.getLength(), ISO_8859_1);
    }

    /** Gives every call the same header and body. */
    private static final class SameForAll implements EmergencyCalls, Amendment {
        @Override
        public boolean isEmergency(String requestUri) {
            return true;
        }

        @Override
        public CompletionStage<Amendment> locate(SipRequest request, Role role, Target source) {
            return CompletableFuture.completedFuture(this);
        }

        @Override
        public void registered(SipRequest register, Target source) {}

        @Override
        public CompletionStage<Void> ready() {
            return CompletableFuture.completedFuture(null);
        }

        @Override
        public Optional<String> requestUri() {
            return Optional.empty();
        }

        @Override
        public List<String> headersToRemove() {
            return List.of("Content-Disposition");
        }

        @Override
        public List<Header> headersToAdd() {
            return List.of(new Header("Geolocation", "<cid:a@warm-up.invalid>"));
        }

        @Override
        public Optional<Body> body() {
            return Optional.of(new Body("text/plain", new byte[1]));
        }

        @Override
        public Optional<Report> report() {
            return Optional.empty();
        }

        @Override
        public Optional<Amendment> afterRefusal(int statusCode) {
            return Optional.empty();
        }
    }
}
