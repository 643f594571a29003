package org.lisdiscovery.api;

import java.net.InetAddress;
import java.net.URI;
import java.util.Optional;

/**
 * A Location Information Server and how it was found.
 *
 * @param uri where it answers HELD; this is not a location URI and never belongs in a SIP header (RFC 5986 §1)
 * @param domain the DNS name, with its final dot, whose records led to it; empty for a configured URI
 * @param address the address that the name was made from; empty if the name came from DHCP or the configuration
 * @param source the name of the source of that address or domain, {@code static} for the configuration, or
 *     {@code given} for a caller's address
 */
public record Lis(URI uri, Optional<String> domain, Optional<InetAddress> address, String source) {}
