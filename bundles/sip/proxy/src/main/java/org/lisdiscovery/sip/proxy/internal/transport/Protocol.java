package org.lisdiscovery.sip.proxy.internal.transport;

import java.util.Locale;
import java.util.Optional;

/** A transport, named as in a Via. */
public enum Protocol {
    UDP,
    TCP,
    TLS;

    private final String lowerCase = name().toLowerCase(Locale.ROOT);

    public static Optional<Protocol> named(String name) {
        for (Protocol protocol : values()) {
            if (protocol.name().equalsIgnoreCase(name)) {
                return Optional.of(protocol);
            }
        }
        return Optional.empty();
    }

    /** Returns the name as in a URI. */
    public String lowerCase() {
        return lowerCase;
    }
}
