package org.lisdiscovery.api.sip;

/** What the server is to the request. It decides what may be added (RFC 6442 §3, RFC 8787 §4). */
public enum Role {
    /** The user agent that made the request. */
    ORIGINATOR,
    /** An intermediary that makes a new request out of one that it received. */
    B2BUA,
    /** An intermediary that passes the request on (RFC 3261 §16). */
    PROXY
}
