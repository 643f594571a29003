package org.lisdiscovery.testkit;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A home router on loopback that tells its external address by NAT-PMP, PCP and UPnP. The three share one UDP port.
 *
 * <p>Point {@code addresses} of {@code org.lisdiscovery.gateway} at {@link #address()}, and {@code port} of {@code
 * org.lisdiscovery.natpmp}, {@code .pcp} and {@code .upnp} at {@link #port()}.
 */
public final class TestGateway implements AutoCloseable {

    private final ServerThreads threads = new ServerThreads("testkit-gateway", Integer.MAX_VALUE);
    private final DatagramSocket socket;
    private final InetAddress address;
    private final int port;
    private final GatewayNat nat = new GatewayNat();
    private final GatewayUpnp upnp;
    private final Map<Protocol, Script> scripts = new ConcurrentHashMap<>();
    private final Map<Protocol, List<byte[]>> requests = new EnumMap<>(Protocol.class);

    private TestGateway(InetAddress loopback, DatagramSocket socket) throws IOException {
        this.socket = socket;
        address = loopback;
        port = socket.getLocalPort();
        for (Protocol protocol : Protocol.values()) {
            requests.put(protocol, Collections.synchronizedList(new ArrayList<>()));
        }
        upnp = new GatewayUpnp(loopback, nat, (request, usual) -> replies(Protocol.HTTP, request, usual));
    }

    /** Starts a router on a free port of 127.0.0.1. Until told otherwise, its external address is 192.0.2.75. */
    public static TestGateway start() throws IOException {
        return start(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0);
    }

    /** Starts a router on another loopback address, such as ::1, and on this UDP port, or a free one if it is 0. */
    public static TestGateway start(InetAddress loopback, int port) throws IOException {
        if (!loopback.isLoopbackAddress()) {
            throw new IllegalArgumentException("a test gateway listens on loopback, not on " + loopback);
        }
        DatagramSocket socket = new DatagramSocket(port, loopback);
        try {
            TestGateway gateway = new TestGateway(loopback, socket);
            gateway.threads.receive(socket, gateway::serve);
            gateway.upnp.serveOn(gateway.threads);
            return gateway;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /** Returns the address that it listens on. */
    public InetAddress address() {
        return address;
    }

    /** Returns the UDP port on which it answers NAT-PMP, PCP and SSDP. */
    public int port() {
        return port;
    }

    /** Sets the external address that it reports. Nothing is ever sent to that address. */
    public TestGateway report(InetAddress external) {
        nat.external(external);
        return this;
    }

    /**
     * Lets a script decide what is sent in one protocol. The request takes effect first, so a script can simulate a
     * lost reply.
     */
    public TestGateway script(Protocol protocol, Script script) {
        scripts.put(protocol, script);
        return this;
    }

    /** Sends no reply in these protocols. */
    public TestGateway silence(Protocol... protocols) {
        for (Protocol protocol : protocols) {
            script(protocol, (request, usual) -> List.of());
        }
        return this;
    }

    /** Returns the requests that have arrived in one protocol, in order, repeated ones included. */
    public List<byte[]> requests(Protocol protocol) {
        return List.copyOf(log(protocol));
    }

    /** Returns the internal address and port of each PCP mapping that it holds. They never expire. */
    public Set<InetSocketAddress> mappings() {
        return nat.mappings();
    }

    @Override
    public void close() {
        threads.close();
    }

    private List<byte[]> log(Protocol protocol) {
        return Objects.requireNonNull(requests.get(protocol));
    }

    private List<byte[]> replies(Protocol protocol, byte[] request, byte[] usual) {
        log(protocol).add(request.clone());
        Script script = scripts.get(protocol);
        return script == null ? List.of(usual) : script.replies(request, usual);
    }

    private void serve(byte[] request, InetSocketAddress client) {
        answer(request, client.getAddress()).forEach(reply -> SocketIo.send(socket, client, reply));
    }

    private List<byte[]> answer(byte[] request, InetAddress client) {
        if (GatewayNat.isAddressRequest(request)) {
            return replies(Protocol.NAT_PMP, request, nat.natPmp());
        }
        if (GatewayNat.isMapRequest(request)) {
            return replies(Protocol.PCP, request, nat.pcp(request, client));
        }
        return upnp.search(request)
                .map(usual -> replies(Protocol.SSDP, request, usual))
                .orElse(List.of());
    }

    /** What the router speaks. UPnP is SSDP to find it, then HTTP for its description and the SOAP calls. */
    public enum Protocol {
        NAT_PMP,
        PCP,
        SSDP,
        HTTP
    }

    /** A router's misbehaviour. */
    @FunctionalInterface
    public interface Script {
        /**
         * Returns the packets to send, or for HTTP the pieces to write before closing. With none, it stays silent.
         *
         * @param request the whole request
         * @param usual what a good router would send; the script may change it
         */
        List<byte[]> replies(byte[] request, byte[] usual);
    }
}
