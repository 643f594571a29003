package org.lisdiscovery.sip.proxy.internal.routing;

import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Protocol;

/** One attempt at a request (RFC 3261 §17.1), with its CANCEL and its ACK. */
final class ClientTransaction {
    static final int T1_MILLIS = 500;
    static final int T2_MILLIS = 4_000;
    static final int TIMEOUT_MILLIS = 64 * T1_MILLIS;

    private final ResponseContext context;
    private final EventLoop loop;
    private final MessageSender outlet;
    private final RetryLadder ladder;
    private final Offer offer;
    private final String branch;
    private final boolean invite;
    private final ProgressWatch watch;
    private final Transmission delivery;

    private Destination destination;
    private State state = State.CALLING;
    private EventLoop.Timer retransmission;

    /** What is retransmitted: the request, or later its CANCEL. */
    private Transmission unanswered;

    private @Nullable Message cancel;
    private boolean awaited = true;
    private boolean rang;
    private boolean reconnected;

    /** Sends the ladder's present form of the request. */
    ClientTransaction(
            ResponseContext context, EventLoop loop, MessageSender outlet, RetryLadder ladder, String branch) {
        this.context = context;
        this.loop = loop;
        this.outlet = outlet;
        this.ladder = ladder;
        this.offer = ladder.attempt();
        this.destination = ladder.destination();
        this.branch = branch;
        this.invite = offer.request().is("INVITE");
        this.watch = new ProgressWatch(context, this, destination.hop(), loop);
        this.delivery = outlet.forward(context.plan(), offer.request(), destination, branch, cause -> unsent());
        this.unanswered = delivery;
        this.retransmission = loop.schedule(T1_MILLIS, () -> retransmit(T1_MILLIS, T1_MILLIS));
        delivery.whenDisconnected(this::disconnected);
        watch.sent(ladder.wasSilent());
    }

    RetryLadder ladder() {
        return ladder;
    }

    Offer offer() {
        return offer;
    }

    String branch() {
        return branch;
    }

    State state() {
        return state;
    }

    /** Returns whether this attempt is neither finished nor cancelled. */
    boolean isInPlay() {
        return cancel == null && state != State.DONE;
    }

    /** Returns whether other destinations have to wait for it. */
    boolean isAwaited() {
        return awaited;
    }

    void stopAwaiting() {
        awaited = false;
    }

    boolean hasRung() {
        return rang;
    }

    boolean isFragile() {
        return state != State.PROCEEDING && delivery.isFragile();
    }

    /** Takes a response to the request or to its CANCEL, and returns whether it is news for the response context. */
    boolean received(Message response, Flow source) {
        if (!response.is(offer.request().method())) {
            if (response.is("CANCEL") && state == State.PROCEEDING && cancel != null) {
                unanswered.withdraw();
            }
            return false;
        }
        int status = response.status();
        if (status < 200) {
            proceed(status, source);
            return state != State.DONE;
        }
        boolean first = state != State.DONE;
        end();
        if (invite && status >= 300) {
            outlet.forward(context.plan(), sibling("ACK", response), answeredAt(source), branch, cause -> {});
        }
        return first || status < 300;
    }

    /**
     * Gives the attempt up. An INVITE is cancelled, but only after a provisional response (RFC 3261 §9.1).
     *
     * @param because the caller's CANCEL, whose Reason is passed on (RFC 3326)
     */
    void abandon(@Nullable Message because) {
        if (!isInPlay()) {
            return;
        }
        cancel = sibling("CANCEL", offer.request());
        if (because != null) {
            cancel.addFrom(because, "reason");
        }
        watch.stop();
        delivery.end();
        if (!invite) {
            end();
        } else if (state == State.PROCEEDING) {
            sendCancel(cancel);
        }
    }

    private void end() {
        state = State.DONE;
        watch.stop();
        delivery.end();
        unanswered.withdraw();
        retransmission.cancel();
    }

    private void proceed(int status, Flow source) {
        boolean first = state == State.CALLING;
        if (first) {
            state = State.PROCEEDING;
        }
        if (isInPlay() && (first || status > 100)) {
            awaited = true;
            rang |= status > 100;
            watch.progressed();
        }
        if (first && invite) {
            destination = answeredAt(source);
            delivery.withdraw();
            retransmission.cancel();
            if (cancel != null) {
                sendCancel(cancel);
            }
        }
    }

    private void sendCancel(Message request) {
        unanswered = outlet.forward(context.plan(), request, destination, branch, cause -> {});
        retransmission = loop.schedule(T1_MILLIS, () -> retransmit(T1_MILLIS, T1_MILLIS));
    }

    private void retransmit(int interval, int waited) {
        if (waited >= TIMEOUT_MILLIS) {
            fail(AttemptFault.TIMED_OUT);
            return;
        }
        int next = Math.min(Math.min(2 * interval, T2_MILLIS), TIMEOUT_MILLIS - waited);
        retransmission = loop.schedule(next, () -> retransmit(next, waited + next));
        if (invite && state == State.CALLING && waited > T1_MILLIS) {
            unanswered.distrustSilence();
        }
        unanswered.repeat();
    }

    /** A kept connection may be closed just as it is used, so the request is sent once more, over a new one. */
    private void disconnected() {
        if (rang) {
            watch.disconnectedWhileRinging();
        } else if (reconnected) {
            context.troubled(this, AttemptFault.DISCONNECTED);
        } else {
            reconnected = true;
            delivery.resend();
            if (state == State.PROCEEDING) {
                context.troubled(this, AttemptFault.STALLED);
            }
        }
    }

    private void unsent() {
        if (state != State.DONE && !rang) {
            fail(AttemptFault.UNSENT);
        }
    }

    private void fail(AttemptFault trouble) {
        context.troubled(this, trouble);
        end();
        context.advance();
    }

    /** A large request may have gone by TCP, by UDP or by both. CANCEL and ACK follow the one that was answered. */
    private Destination answeredAt(Flow source) {
        Flow flow = destination.flow();
        return !flow.isStream() && source.protocol() == Protocol.TCP
                ? destination.over(flow.over(Protocol.TCP))
                : destination;
    }

    /** RFC 3261 §9.1 and §17.1.1.3. */
    private Message sibling(String method, Message withTo) {
        Message request = offer.request();
        return Message.request(method, request.uri())
                .add("Max-Forwards", "70")
                .addFrom(request, "route", "from", "call-id")
                .addFrom(withTo, "to")
                .add("CSeq", request.sequence() + " " + method);
    }

    enum State {
        CALLING,
        PROCEEDING,
        DONE
    }
}
