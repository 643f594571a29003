package org.lisdiscovery.address.upnp.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * A device that answered an SSDP search.
 *
 * @param address the source of its answer, with the scope if link-local. No other host is ever connected to.
 * @param description the URL that the device gave for its description
 */
record UpnpDevice(InetAddress address, DeviceUrl description) {
    /** Returns where to connect for one of the device's URLs: the device itself, whichever host the URL names. */
    InetSocketAddress endpoint(DeviceUrl url) {
        return new InetSocketAddress(address, url.port());
    }

    /** Returns the description's URL as it is really fetched. This text also identifies the device. */
    @Override
    public String toString() {
        return "http://" + IpAddresses.formatHost(address) + ":" + description.port() + description.path();
    }
}
