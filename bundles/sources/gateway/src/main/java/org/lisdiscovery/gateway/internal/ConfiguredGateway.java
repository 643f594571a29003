package org.lisdiscovery.gateway.internal;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.gateway.Gateway;

/**
 * A router that the operator named.
 *
 * @param address its address, without a zone
 * @param device the interface that was written after {@code %}
 */
record ConfiguredGateway(InetAddress address, Optional<String> device) {
    private static final int DISCARD_PORT = 9;

    /** Reads {@code ADDRESS[%INTERFACE]}. */
    static ConfiguredGateway parse(String text) {
        String[] parts = text.replaceAll("^\\[(.*)]$", "$1").split("%", 2);
        InetAddress address = IpAddresses.parse(parts[0]);
        Optional<String> device = Stream.of(parts).skip(1).findFirst().filter(name -> !name.isEmpty());
        if (Scope.of(address) == Scope.UNUSABLE && !address.isLinkLocalAddress()) {
            throw new IllegalArgumentException("'" + text + "' cannot be a router's address");
        }
        if (address.isLinkLocalAddress() && device.isEmpty()) {
            throw new IllegalArgumentException("'" + text + "' is link-local: add its interface, as in fe80::1%eth0");
        }
        return new ConfiguredGateway(address, device);
    }

    /** Returns the gateway as the system would reach it. Connecting a UDP socket looks the route up and sends nothing. */
    Gateway routed() throws IOException {
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(new InetSocketAddress(address, DISCARD_PORT));
            InetAddress local = socket.getLocalAddress();
            NetworkInterface found = NetworkInterface.getByInetAddress(local);
            if (found == null) {
                throw new IOException("no interface leads to it");
            }
            return new Gateway(address, IpAddresses.plain(local), found.getName());
        }
    }
}
