package org.lisdiscovery.api;

import java.net.InetAddress;

/**
 * An address of the target and who reported it.
 *
 * @param address the address
 * @param source the source's name, or {@code given} for a caller's address
 */
public record SourcedAddress(InetAddress address, String source) {}
