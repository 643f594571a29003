package org.lisdiscovery.gateway;

import java.net.InetAddress;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * A router that can be asked.
 *
 * @param address the router's address; a link-local IPv6 one has its scope
 * @param local this host's address to send from, never a link-local one
 * @param interfaceName the interface that leads to the router
 */
public record Gateway(InetAddress address, InetAddress local, String interfaceName) {
    /** Returns the gateway as a report names it. */
    @Override
    public String toString() {
        return IpAddresses.format(address) + " on " + interfaceName;
    }
}
