package org.lisdiscovery.dns.internal.wire;

import java.net.InetSocketAddress;

/** One DNS server, and what earlier queries have shown about it. For the I/O thread only. */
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

    /** Returns how many responses the server has sent, to any question. */
    long responses() {
        return responses;
    }

    void responded() {
        responses++;
        down = false;
    }

    /** Returns whether the server was silent for a whole query that a later server answered, and has been since. */
    boolean isDown() {
        return down;
    }

    void markDown() {
        down = true;
    }

    /** Returns true if the server is down and no probe is in flight. The caller must then send and end a probe. */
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
