package org.lisdiscovery.held;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.common.net.Network;

/**
 * The operator's settings for one LIS. They apply whenever that LIS is asked, however it was found.
 *
 * @param file the name of its configuration file
 * @param networks the callers who go to this LIS before the DNS is asked
 * @param echoWaived whether an answer about a caller may lack the {@code device} element
 * @param hostUri the URI by which the LIS knows this host
 * @param hostMac the MAC address by which the LIS knows this host, as RFC 6155 §3.2 writes it
 * @param sendsAssertedUser whether a request about a caller names the user whom a trusted hop asserts
 */
public record KnownLis(
        String file,
        URI uri,
        List<Network> networks,
        boolean echoWaived,
        Optional<String> hostUri,
        Optional<String> hostMac,
        boolean sendsAssertedUser) {

    public KnownLis {
        networks = List.copyOf(networks);
    }

    /** Returns whether requests about this host carry a configured identity. */
    public boolean namesThisHost() {
        return hostUri.isPresent() || hostMac.isPresent();
    }
}
