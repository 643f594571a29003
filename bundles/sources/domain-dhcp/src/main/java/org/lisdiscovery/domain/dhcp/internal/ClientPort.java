package org.lisdiscovery.domain.dhcp.internal;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.StandardSocketOptions;
import java.util.Optional;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.query.UdpSocket;

/**
 * The UDP port of DHCP clients. We use it only if it is free: a socket that shared the port would take the replies that
 * are meant for the host's own DHCP client.
 *
 * @param port the port, or 0 for any
 * @param obstacle why the port cannot be used
 */
record ClientPort(int port, Optional<String> obstacle) {
    /**
     * Tests the port on the wildcard address, since Windows lets a single address be bound beside a wildcard socket.
     */
    static ClientPort check(Family family, int port) {
        try {
            UdpSocket.bind(IpAddresses.of(new byte[family == Family.V4 ? 4 : 16]), port)
                    .close();
            return new ClientPort(port, Optional.empty());
        } catch (IOException e) {
            return new ClientPort(port, Optional.of(describe(port, e)));
        }
    }

    UdpSocket bind(InetAddress local) throws IOException {
        if (obstacle.isPresent()) {
            throw new BindException(obstacle.get());
        }
        UdpSocket socket;
        try {
            socket = UdpSocket.bind(local, port);
        } catch (BindException e) {
            throw new BindException(describe(port, e));
        }
        try {
            // Set after binding, this option only lets a DHCP client that starts meanwhile bind the port too.
            socket.set(StandardSocketOptions.SO_REUSEADDR, true);
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    private static String describe(int port, IOException failure) {
        return "port " + port + " cannot be used (" + Failures.describe(failure) + ")";
    }
}
