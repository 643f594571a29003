package org.lisdiscovery.spi;

import java.io.IOException;
import java.util.List;
import org.lisdiscovery.api.source.Inquiry;

/** A service that learns from the local network which LoST server this host should use (RFC 5223). */
@FunctionalInterface
public interface LostDomains {
    /**
     * Asks the network afresh. This blocks, until the inquiry's deadline at most.
     *
     * @return names for a U-NAPTR lookup, each with its final dot, best first; if there are none, the inquiry notes why
     */
    List<String> lostDomains(Inquiry inquiry) throws IOException, InterruptedException;
}
