package org.lisdiscovery.dns.internal.wire;

import java.net.InetSocketAddress;

/** One DNS server, and what earlier queries have shown about it. For the loop's thread. */
final class NameServer {
    private final InetSocketAddress address;
    private long responses;
    private boolean down;
    private boolean probed;
    private boolean takesEdns = true;

    NameServer(InetSocketAddress address) {
        this.address = address;
    }

    InetSocketAddress address() {
        return address;
    }

    /** Returns how many responses it has sent, to any question. */
    long responses() {
        return responses;
    }

    void responded() {
        responses++;
        down = false;
    }

    /** Returns whether it has been silent for a whole query that a later server answered, and ever since. */
    boolean isDown() {
        return down;
    }

    void markDown() {
        down = true;
    }

    /** Returns true if it is down and no probe is in flight. The caller must then send one, and end it. */
    boolean beginProbe() {
        boolean due = down && !probed;
        probed |= due;
        return due;
    }

    void endProbe() {
        probed = false;
    }

    boolean takesEdns() {
        return takesEdns;
    }

    void takesEdns(boolean takes) {
        takesEdns = takes;
    }
}
