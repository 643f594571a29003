package org.lisdiscovery.httpserver;

import java.net.InetSocketAddress;
import java.util.Optional;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.HostPort;

/** Where a listener listens, and its key if it speaks HTTPS. */
public record Binding(InetSocketAddress address, Optional<ServerKey> key) {
    /** Reads the key {@code listen}. */
    public static Binding of(String listen, Optional<ServerKey> key) {
        return new Binding(Settings.parse("listen", listen, Binding::socketAddress), key);
    }

    private static InetSocketAddress socketAddress(String text) {
        HostPort given = HostPort.parse(text);
        int port = given.port()
                .orElseThrow(() -> new IllegalArgumentException("'" + text + "' has no port, as in 127.0.0.1:7216"));
        InetSocketAddress address = new InetSocketAddress(given.host(), port);
        if (address.isUnresolved()) {
            throw new IllegalArgumentException("the name " + given.host() + " has no address");
        }
        return address;
    }
}
