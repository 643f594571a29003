package org.lisdiscovery.sip.proxy.internal.routing;

import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Protocol;

/** One attempt of a relay: a client transaction (RFC 3261 §17.1), with its CANCEL and its ACK. */
final class Leg {
    static final int T1_MILLIS = 500;
    static final int T2_MILLIS = 4_000;
    static final int TIMEOUT_MILLIS = 64 * T1_MILLIS;

    private final Relay relay;
    private final EventLoop loop;
    private final Outlet outlet;
    private final Offer offer;
    private final String branch;
    private final boolean invite;
    private Destination destination;
    private State state = State.CALLING;
    private Delivery unanswered;
    private EventLoop.Timer repetition;
    private @Nullable Message cancel;

    /** Sends the request. */
    Leg(Relay relay, EventLoop loop, Outlet outlet, Offer offer, Destination destination, String branch) {
        this.relay = relay;
        this.loop = loop;
        this.outlet = outlet;
        this.offer = offer;
        this.destination = destination;
        this.branch = branch;
        this.invite = offer.request().is("INVITE");
        this.unanswered = outlet.forward(relay.plan(), offer.request(), destination, branch, cause -> unsent());
        this.repetition = loop.schedule(T1_MILLIS, () -> repeat(T1_MILLIS, T1_MILLIS));
    }

    Offer offer() {
        return offer;
    }

    String branch() {
        return branch;
    }

    Destination destination() {
        return destination;
    }

    State state() {
        return state;
    }

    /** Returns whether it may still decide the request. */
    boolean isInPlay() {
        return cancel == null && state != State.DONE;
    }

    boolean isFragile() {
        return unanswered.isFragile();
    }

    /** Takes a response to the request or to its CANCEL, and returns whether it is news for the relay. */
    boolean received(Message response, Flow source) {
        if (!response.is(offer.request().method())) {
            if (response.is("CANCEL") && state == State.PROCEEDING && cancel != null) {
                unanswered.withdraw();
            }
            return false;
        }
        int status = response.status();
        if (status < 200) {
            proceed(source);
            return state != State.DONE;
        }
        boolean first = state != State.DONE;
        end();
        if (invite && status >= 300) {
            outlet.forward(relay.plan(), sibling("ACK", response), answeredAt(source), branch, cause -> {});
        }
        return first || status < 300;
    }

    /**
     * Gives it up. An INVITE is cancelled, but not before the far end has shown that it has it (RFC 3261 §9.1).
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
        unanswered.withdraw();
        if (!invite) {
            end();
        } else if (state == State.PROCEEDING) {
            sendCancel(cancel);
        }
    }

    void end() {
        state = State.DONE;
        unanswered.withdraw();
        repetition.cancel();
    }

    private void proceed(Flow source) {
        if (state != State.CALLING) {
            return;
        }
        state = State.PROCEEDING;
        if (invite) {
            destination = answeredAt(source);
            unanswered.withdraw();
            repetition.cancel();
            if (cancel != null) {
                sendCancel(cancel);
            }
        }
    }

    private void sendCancel(Message request) {
        unanswered = outlet.forward(relay.plan(), request, destination, branch, cause -> {});
        repetition = loop.schedule(T1_MILLIS, () -> repeat(T1_MILLIS, T1_MILLIS));
    }

    private void repeat(int interval, int waited) {
        if (waited >= TIMEOUT_MILLIS) {
            end();
            relay.failed(this, 408);
            return;
        }
        int next = Math.min(Math.min(2 * interval, T2_MILLIS), TIMEOUT_MILLIS - waited);
        repetition = loop.schedule(next, () -> repeat(next, waited + next));
        if (invite && state == State.CALLING && waited > T1_MILLIS) {
            unanswered.distrustSilence();
        }
        unanswered.repeat();
    }

    /** RFC 3261 §16.9. */
    private void unsent() {
        if (state == State.CALLING) {
            end();
            relay.failed(this, 503);
        }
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
