package org.lisdiscovery.api;

/** The transport protocol that a caller's port belongs to (RFC 6155 §3.3). */
public enum Transport {
    /** UDP. */
    UDP,
    /** TCP, also under TLS and WebSocket. */
    TCP,
    /** SCTP. */
    SCTP
}
