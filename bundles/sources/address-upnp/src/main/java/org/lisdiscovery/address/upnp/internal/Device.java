package org.lisdiscovery.address.upnp.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * A device that answered a search.
 *
 * @param address where its answer came from, with the scope if that is link-local; no other host is ever connected to
 * @param description where it says that its description is
 */
record Device(InetAddress address, DeviceUrl description) {
    /** Returns where the request for one of its URLs goes, whichever host that names. */
    InetSocketAddress endpoint(DeviceUrl url) {
        return new InetSocketAddress(address, url.port());
    }

    /** Returns the description's URL as it is really fetched, which also tells one device from another. */
    @Override
    public String toString() {
        return "http://" + IpAddresses.formatHost(address) + ":" + description.port() + description.path();
    }
}
