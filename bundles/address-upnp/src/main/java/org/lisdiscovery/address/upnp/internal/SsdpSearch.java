package org.lisdiscovery.address.upnp.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.gateway.Gateway;
import org.lisdiscovery.gateway.UdpSocket;

/**
 * The search for one gateway's devices. The gateway's own are handed out as they answer. Any host on the link can
 * answer a multicast, so the others count only once the gateway has stayed silent, as one with a floating address does.
 */
final class SsdpSearch {
    private static final int MAX_DEVICES = 4;

    private final UdpSocket socket;
    private final Gateway gateway;
    private final Network link;
    private final int port;
    private final Optional<InetSocketAddress> group;
    private final Deadline deadline;
    private final Set<String> handedOut = new HashSet<>();
    private final TreeMap<String, Device> neighbours = new TreeMap<>();

    /** Prepares a search; where no gateway is known, {@code gateway} has the group's address. */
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

    /**
     * Returns the next devices to ask, or none when the search is over.
     *
     * @throws SocketTimeoutException if nobody has answered at all
     */
    List<Device> next() throws IOException, InterruptedException {
        if (!handedOut.isEmpty() && (deadline.hasPassed() || handedOut.size() >= MAX_DEVICES)) {
            return List.of();
        }
        try {
            return List.of(socket.exchange(this::send, deadline, this::take));
        } catch (SocketTimeoutException e) {
            if (!handedOut.isEmpty()) {
                return List.of();
            }
            if (neighbours.isEmpty()) {
                throw e;
            }
            handedOut.addAll(neighbours.keySet());
            return List.copyOf(neighbours.values());
        }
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
        // Every television would answer this by multicast.
        if (!to.getAddress().isMulticastAddress()) {
            socket.send(SsdpCodec.search(to, SsdpCodec.ROOT_DEVICE), to);
        }
    }

    /** Returns a new device of the gateway's, and keeps a neighbour's for later. */
    Optional<Device> take(UdpSocket.Packet packet) {
        Optional<SsdpCodec.Reply> reply = SsdpCodec.read(packet.bytes());
        boolean fromGateway = packet.sender().equals(gateway.address());
        if (reply.isEmpty() || !(fromGateway || link.contains(packet.sender()))) {
            return Optional.empty();
        }
        Device device = new Device(
                fromGateway ? gateway.address() : packet.sender(), reply.get().location());
        // Without multicast only the gateway has seen the search, whichever of its addresses it answers from.
        if (fromGateway || group.isEmpty()) {
            return handedOut.add(device.toString()) ? Optional.of(device) : Optional.empty();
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
