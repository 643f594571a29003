package org.lisdiscovery.sip.proxy.internal.routing;

import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;

/** The side of a response context that faces the sender (RFC 3261 §17.2). */
final class ServerTransaction {
    private final ReceivedRequest arrival;
    private final EventLoop loop;
    private final MessageSender outlet;
    private final Runnable whenOver;
    private EventLoop.Timer repetition;
    private byte @Nullable [] latest;
    private int finalStatus;

    ServerTransaction(ReceivedRequest arrival, EventLoop loop, MessageSender outlet, Runnable whenOver) {
        this.arrival = arrival;
        this.loop = loop;
        this.outlet = outlet;
        this.whenOver = whenOver;
        this.repetition = loop.idle();
    }

    boolean isAnswered() {
        return finalStatus != 0;
    }

    boolean isOver() {
        return isAnswered() && !repetition.isPending();
    }

    /** After a final response only an INVITE's 2xx still passes: each one is a call that somebody has picked up. */
    void respond(Message response) {
        boolean invite = arrival.request().is("INVITE");
        int status = response.status();
        if (!isAnswered()) {
            latest = response.bytes();
            repeat();
            finalStatus = status >= 200 ? status : 0;
            if (invite && status >= 300) {
                awaitAck(ClientTransaction.T1_MILLIS, 0);
            }
        } else if (invite && status / 100 == 2) {
            outlet.respond(response.bytes(), arrival.back(), arrival.via());
        }
    }

    /** Answers a retransmission. The callee repeats its own 2xx (RFC 6026 §7.1). */
    void repeat() {
        if (latest != null && !(finalStatus / 100 == 2 && arrival.request().is("INVITE"))) {
            outlet.respond(latest, arrival.back(), arrival.via());
        }
    }

    /** Returns the final response if the sender may ask for it again, which it does only over UDP (timer J). */
    byte @Nullable [] responseToKeep() {
        return arrival.source().isStream() || arrival.request().is("INVITE") ? null : latest;
    }

    /** Takes an ACK, and returns whether it was for a failure response, and so ends here. */
    boolean acknowledge() {
        if (repetition.isPending()) {
            repetition.cancel();
            whenOver.run();
        }
        return finalStatus >= 300;
    }

    private void awaitAck(int interval, int waited) {
        repetition = loop.schedule(interval, () -> {
            if (waited + interval >= ClientTransaction.TIMEOUT_MILLIS) {
                whenOver.run();
                return;
            }
            awaitAck(Math.min(2 * interval, ClientTransaction.T2_MILLIS), waited + interval);
            if (!arrival.source().isStream()) {
                repeat();
            }
        });
    }
}
