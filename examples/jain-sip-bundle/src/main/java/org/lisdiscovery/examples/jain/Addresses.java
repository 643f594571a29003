package org.lisdiscovery.examples.jain;

/** The configuration of each component. */
@interface Addresses {
    /** Where it listens, on UDP and TCP. */
    String host() default "127.0.0.1";

    int port() default 5060;

    /** HOST:PORT. It gets every request over TCP, since one with a location by value is too large for UDP. */
    String next_hop();
}
