package org.lisdiscovery.api.source;

/** How near to this host a source looks. Nearer addresses are tried first (RFC 7216 §4.1). */
public enum Proximity {
    /** The host's own interfaces. */
    INTERFACE,
    /** The outer side of the host's gateway. */
    GATEWAY,
    /** Further out, but still inside the access network: a modem or a carrier's NAT. */
    ACCESS_NETWORK,
    /** As a server on the Internet sees the host. */
    INTERNET
}
