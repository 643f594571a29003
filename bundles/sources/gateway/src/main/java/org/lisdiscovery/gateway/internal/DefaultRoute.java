package org.lisdiscovery.gateway.internal;

import java.net.InetAddress;

/**
 * A default route through a router, as the system lists it.
 *
 * @param gateway the router, without a zone
 * @param device the interface: its name, or on Windows its address (IPv4) or index (IPv6)
 * @param metric the lowest is preferred
 */
public record DefaultRoute(InetAddress gateway, String device, long metric) {}
