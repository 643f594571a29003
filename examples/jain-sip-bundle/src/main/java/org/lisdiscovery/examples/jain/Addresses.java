package org.lisdiscovery.examples.jain;

/** The configuration of each component. */
@interface Addresses {
    /** The address to listen on, over UDP and TCP. */
    String host() default "127.0.0.1";

    int port() default 5060;

    /**
     * HOST:PORT of the next hop. Requests go there over TCP, since one with a location by value is too large for UDP.
     */
    String next_hop();
}
