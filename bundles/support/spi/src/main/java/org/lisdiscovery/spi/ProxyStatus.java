package org.lisdiscovery.spi;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The proxy's state. Unlike {@code SipProxy.ready()}, reading it resolves no name and waits for nothing. */
@ProviderType
public interface ProxyStatus {
    /** Returns the state, or nothing if the proxy is not configured to run. */
    Optional<Serving> serving();

    /**
     * The state of a proxy that is meant to run.
     *
     * @param sockets what it listens on, such as {@code udp 127.0.0.1:5060}; none while it starts
     * @param fault why it cannot listen, or cannot pass calls on
     */
    record Serving(List<String> sockets, Optional<String> fault) {
        public Serving {
            sockets = List.copyOf(sockets);
        }
    }
}
