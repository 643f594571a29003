package org.lisdiscovery.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A Location Information Server on loopback that speaks HELD (RFC 5985) over HTTP or HTTPS. Thread-safe.
 *
 * <p>It locates the device that a request names (RFC 6155), or else the TCP peer, and its answer says whom it located.
 * For 192.0.2.75 that is house number {@code 192.0.2.75} in Reverse Street, a circle around
 * {@code 40.192000 -74.002075}, and the location URI {@code /loc/192.0.2.75}, which can be dereferenced (RFC 6753).
 *
 * <pre>{@code
 * try (TestLis lis = TestLis.https("lis.example")) {
 *     Path trust = lis.certificate().writePem(directory.resolve("lis.pem"));
 *     lis.replyOnce(LisReply.error("locationUnknown"));
 *     // Publish lis.uri(), let lis.example resolve to lis.address(), and look at lis.requests() afterwards.
 * }
 * }</pre>
 */
public final class TestLis implements AutoCloseable {
    private static final int MAX_CONNECTIONS = 4096;
    private static final int MAX_REQUESTS_KEPT = 10_000;

    private final ServerSocket listener;
    private final HeldResponder held;
    private final ServerThreads threads = new ServerThreads("testkit-lis", MAX_CONNECTIONS);
    private final AtomicInteger requestCount = new AtomicInteger();
    /** Guarded by itself. */
    private final Deque<LisRequest> requests = new ArrayDeque<>();

    private final Queue<LisReply> next = new ConcurrentLinkedQueue<>();
    private volatile Function<LisRequest, LisReply> script = request -> LisReply.location();
    private volatile @Nullable LisTls tls;

    private TestLis(InetSocketAddress address, @Nullable LisTls tls) {
        if (address.isUnresolved() || !address.getAddress().isLoopbackAddress()) {
            throw new IllegalArgumentException(address + " is not a loopback address");
        }
        this.tls = tls;
        held = new HeldResponder(tls == null ? "http" : "https");
        try {
            listener = new ServerSocket(address.getPort(), MAX_CONNECTIONS, address.getAddress());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot listen on " + address, e);
        }
        threads.accept(listener, this::serve);
    }

    /** Starts a LIS without TLS. */
    public static TestLis http() {
        return http(anyPort());
    }

    /** Starts a LIS without TLS on a chosen loopback address; port 0 is a free one. */
    public static TestLis http(InetSocketAddress address) {
        return new TestLis(address, null);
    }

    /** Starts a LIS with a new certificate for these host names or addresses; with none, for its own address. */
    public static TestLis https(String... names) {
        InetSocketAddress address = anyPort();
        String[] own = {address.getAddress().getHostAddress()};
        return https(address, TestCertificate.forNames(names.length == 0 ? own : names));
    }

    /** Starts a LIS with a given certificate on a chosen loopback address; port 0 is a free one. */
    public static TestLis https(InetSocketAddress address, TestCertificate certificate) {
        return new TestLis(address, new LisTls(certificate, null));
    }

    /** Returns the address that the LIS listens on. */
    public InetSocketAddress address() {
        return new InetSocketAddress(listener.getInetAddress(), listener.getLocalPort());
    }

    /** Returns its HELD URI. The host is the certificate's first name, or without TLS its address. */
    public URI uri() {
        LisTls current = tls;
        return uri(current == null ? listener.getInetAddress().getHostAddress() : current.certificate.firstName());
    }

    /** Returns its HELD URI under another host name. */
    public URI uri(String host) {
        String authority = (host.contains(":") ? "[" + host + "]" : host) + ":" + listener.getLocalPort();
        return URI.create((tls == null ? "http://" : "https://") + authority + "/held");
    }

    /** Returns the certificate that a client has to trust. A LIS without TLS throws {@link IllegalStateException}. */
    public TestCertificate certificate() {
        LisTls current = tls;
        if (current == null) {
            throw new IllegalStateException("this LIS does not use TLS");
        }
        return current.certificate;
    }

    /** From the next connection on, turns away clients that do not present this certificate. */
    public TestLis requireClientCertificate(TestCertificate client) {
        tls = new LisTls(certificate(), client);
        return this;
    }

    /**
     * Gives a device a street address, in place of Reverse Street and the circle.
     *
     * @param civic by the element names of RFC 5139, such as {@code country}, {@code A3}, {@code RD} and {@code HNO}
     */
    public TestLis place(InetAddress device, Map<String, String> civic) {
        if (!HeldDocuments.CIVIC_KEYS.containsAll(civic.keySet())) {
            throw new IllegalArgumentException(civic.keySet() + " are not all among " + HeldDocuments.CIVIC_KEYS);
        }
        held.places.put(device, Map.copyOf(civic));
        return this;
    }

    /** Offers this answering point to requests that ask for one (RFC 7840). At first none is offered. */
    public TestLis route(URI answeringPoint) {
        held.defaultRoute = answeringPoint;
        return this;
    }

    /** Offers an answering point for one device. */
    public TestLis route(InetAddress device, URI answeringPoint) {
        held.routes.put(device, answeringPoint);
        return this;
    }

    /** Treats every request from now on in this way. */
    public TestLis reply(LisReply reply) {
        return reply(request -> reply);
    }

    /** Lets a function choose the reply to each request from now on. Several threads may call it at once. */
    public TestLis reply(Function<LisRequest, LisReply> choice) {
        script = choice;
        return this;
    }

    /** Uses these replies for the next requests, one each, and then goes on as before. */
    public TestLis replyOnce(LisReply... replies) {
        next.addAll(List.of(replies));
        return this;
    }

    /** Returns the latest 10,000 requests, oldest first. A request is here before it is answered. */
    public List<LisRequest> requests() {
        synchronized (requests) {
            return List.copyOf(requests);
        }
    }

    /** Returns how many requests have arrived. */
    public int requestCount() {
        return requestCount.get();
    }

    /** Returns how many connections have been accepted. */
    public int connectionCount() {
        return threads.connectionCount();
    }

    /** Returns how many connections are still open. */
    public int openConnections() {
        return threads.openConnections();
    }

    /** Closes the open connections without notice, as a restart would, and goes on listening. */
    public void dropConnections() {
        threads.dropConnections();
    }

    /** Stops listening, and ends its connections and threads. */
    @Override
    public void close() {
        threads.close();
    }

    private static InetSocketAddress anyPort() {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    }

    private void serve(Socket accepted, int number) throws IOException, InterruptedException {
        LisTls current = tls;
        try (Socket socket = current == null ? accepted : current.secure(accepted)) {
            accepted.setTcpNoDelay(true);
            LisConnection connection = new LisConnection(number, socket);
            boolean keepAlive = true;
            while (keepAlive) {
                LisRequest request = connection.read();
                LisReply reply = choose(request);
                LisReply content = reply.script.body == null ? held.answer(request, reply.script) : reply;
                keepAlive = connection.send(content.script, reply.script)
                        && !request.header("Connection").orElse("").equalsIgnoreCase("close");
            }
        }
    }

    private LisReply choose(LisRequest request) {
        // The reply is chosen before the request is recorded, so that a test which sees the request can script the
        // next.
        LisReply once = next.poll();
        Function<LisRequest, LisReply> standing = script;
        synchronized (requests) {
            if (requests.size() == MAX_REQUESTS_KEPT) {
                requests.removeFirst();
            }
            requests.addLast(request);
            requestCount.incrementAndGet();
        }
        return once == null ? standing.apply(request) : once;
    }
}
