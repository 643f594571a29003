package org.lisdiscovery.address.upnp.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.query.UdpSocket;
import org.lisdiscovery.gateway.Gateway;

/**
 * The SSDP search for one gateway's devices. Devices at the gateway's address are handed out as they answer. Any host
 * on the link can answer a multicast, so other routers (neighbours) are used only if the gateway yields no address.
 * That happens when the gateway's address is a floating one.
 */
final class SsdpSearch {
    /** A separate limit for each of three groups: gateway devices, other devices at that address, and neighbours. */
    static final int MAX_DEVICES = 8;

    /** How long to wait for more devices after the first: MX, which is 1 s, plus time for a retransmission. */
    private static final Duration LONGEST_DELAY = Duration.ofMillis(1500);

    private final UdpSocket socket;
    private final Gateway gateway;
    private final Network link;
    private final int port;
    private final Optional<InetSocketAddress> group;
    /** Guards the socket and the fields below. */
    private final Lock lock = new ReentrantLock();

    /** The devices that {@link #next} has returned, and whether each called itself a gateway. */
    private final Map<String, Boolean> handedOut = new HashMap<>();

    private final TreeMap<String, UpnpDevice> neighbours = new TreeMap<>();
    private Deadline deadline;
    private @Nullable IOException searchFailure;

    /** Prepares a search. If no gateway is known, {@code gateway} has the multicast group's address. */
    SsdpSearch(
            UdpSocket socket,
            Gateway gateway,
            Network link,
            int port,
            Optional<InetSocketAddress> group,
            Deadline deadline) {
        this.socket = socket;
        this.gateway = gateway;
        this.link = link;
        this.port = port;
        this.group = group;
        this.deadline = deadline;
    }

    /** Returns the gateway's next device, or nothing when the search is over. Several threads may wait here. */
    Optional<UpnpDevice> next() throws InterruptedException {
        lock.lockInterruptibly();
        try {
            if (searchFailure != null) {
                return Optional.empty();
            }
            UpnpDevice device = socket.exchange(this::send, deadline, this::take);
            deadline = deadline.atMost(LONGEST_DELAY);
            return Optional.of(device);
        } catch (IOException e) {
            searchFailure = e;
            return Optional.empty();
        } finally {
            lock.unlock();
        }
    }

    /**
     * Returns the other routers on the link, once the search is over.
     *
     * @throws IOException if nobody has answered at all
     */
    List<UpnpDevice> neighbours() throws IOException {
        if (searchFailure != null && handedOut.isEmpty() && neighbours.isEmpty()) {
            throw searchFailure;
        }
        return List.copyOf(neighbours.values());
    }

    /** Unicast goes first: it also opens this host's firewall for the gateway's reply to the multicast. */
    private void send() throws IOException {
        IOException failure = null;
        int before = socket.sent();
        List<InetSocketAddress> destinations = Stream.concat(
                        Stream.of(new InetSocketAddress(gateway.address(), port))
                                .filter(to -> !to.getAddress().isMulticastAddress()),
                        group.stream())
                .toList();
        for (InetSocketAddress to : destinations) {
            try {
                send(to);
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null && socket.sent() == before) {
            throw failure;
        }
    }

    private void send(InetSocketAddress to) throws IOException {
        for (String target : SsdpCodec.GATEWAY_TARGETS) {
            socket.send(SsdpCodec.search(to, target), to);
        }
        // This target is never multicast, because every television would answer.
        if (!to.getAddress().isMulticastAddress()) {
            socket.send(SsdpCodec.search(to, SsdpCodec.ROOT_DEVICE), to);
        }
    }

    /** Returns the device in a reply if it is a new one of the gateway's. A neighbour's device is kept for later. */
    Optional<UpnpDevice> take(UdpSocket.Packet packet) {
        Optional<SsdpCodec.Reply> reply = SsdpCodec.read(packet.bytes());
        boolean fromGateway = packet.sender().equals(gateway.address());
        if (reply.isEmpty() || !(fromGateway || link.contains(packet.sender()))) {
            return Optional.empty();
        }
        UpnpDevice device = new UpnpDevice(
                fromGateway ? gateway.address() : packet.sender(), reply.get().location());
        // Without multicast only the gateway has seen the search, whichever of its addresses it answers from.
        if (fromGateway || group.isEmpty()) {
            boolean isGateway = reply.get().gateway();
            boolean room = Collections.frequency(handedOut.values(), isGateway) < MAX_DEVICES;
            return room && handedOut.putIfAbsent(device.toString(), isGateway) == null
                    ? Optional.of(device)
                    : Optional.empty();
        }
        if (reply.get().gateway()) {
            neighbours.put(device.toString(), device);
            if (neighbours.size() > MAX_DEVICES) {
                neighbours.pollLastEntry();
            }
        }
        return Optional.empty();
    }
}
