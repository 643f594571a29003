package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

/**
 * A request that the proxy sees through to its final response: the response context of RFC 3261 §16.7. It tries one
 * destination after another. One that is silent stays in play, as it may only be slow; the first to ring has the call.
 */
final class Relay {
    /** After this long without a word, a ringing call is left to pass statelessly. It is never cut off. */
    private static final int RINGING_MILLIS = 15 * 60_000;
    /** How long a server keeps a transaction that it has refused (RFC 3261 §17.2.1, timer I). */
    private static final int T4_MILLIS = 5_000;

    private static final int MERGED_PAUSE_MILLIS = 1_000;
    private static final int MAX_LEGS_FOR_MERGED = 12;

    private final Plan plan;
    private final Relays table;
    private final EventLoop loop;
    private final Outlet outlet;
    private final Upstream upstream;
    private final boolean invite;
    private final List<Leg> legs = new ArrayList<>(1);
    private final Queue<Destination> untried = new ArrayDeque<>(1);
    private Offer fullOffer;
    /** Whatever happens next if no message comes. There is only ever one such thing. */
    private EventLoop.Timer timer;

    private @Nullable Message failure;
    private boolean cancelled;
    private boolean refused;

    Relay(Plan plan, Relays table, EventLoop loop, Outlet outlet) {
        this.plan = plan;
        this.table = table;
        this.loop = loop;
        this.outlet = outlet;
        this.upstream = new Upstream(plan.arrival(), loop, outlet, this::settle);
        this.invite = plan.arrival().request().is("INVITE");
        this.fullOffer = Offer.plain(plan.arrival().request());
        this.timer = loop.idle();
        if (invite) {
            upstream.respond(plan.arrival().response(100));
        }
    }

    Plan plan() {
        return plan;
    }

    Upstream upstream() {
        return upstream;
    }

    /** Sends the request on, unless it has been cancelled meanwhile. */
    void start(Offer offer) {
        if (cancelled) {
            return;
        }
        fullOffer = offer;
        untried.addAll(plan.destinations().get());
        if (untried.isEmpty()) {
            finish(plan.arrival().response(503));
        } else {
            send(offer, untried.remove());
        }
    }

    /** RFC 3261 §16.10. */
    void cancel(Message request) {
        if (upstream.isAnswered() || cancelled) {
            return;
        }
        cancelled = true;
        legs.forEach(leg -> leg.abandon(request));
        failure = plan.arrival().response(487);
        conclude();
    }

    /** Takes a response from which our Via has been removed. */
    void received(Message response, String branch, Flow source) {
        Leg leg = legWith(branch);
        if (leg == null) {
            return;
        }
        boolean inPlay = leg.isInPlay();
        if (!leg.received(response, source)) {
            return;
        }
        int status = response.status();
        refused |= invite && status >= 300 && !source.isStream();
        if (status / 100 == 2) {
            table.accepted(this);
            finish(response);
        } else if (status >= 300) {
            refused(leg, response, inPlay);
        } else if (inPlay) {
            proceeding(leg, response);
        }
    }

    /** Takes the end of a leg that got no response. */
    void failed(Leg leg, int status) {
        if (upstream.isAnswered() || cancelled || !moveOn(leg)) {
            failure = failure == null ? plan.arrival().response(status) : failure;
            conclude();
        }
    }

    private void proceeding(Leg leg, Message response) {
        if (invite) {
            later(RINGING_MILLIS, this::forget);
        }
        if (response.status() > 100) {
            legs.stream().filter(other -> other != leg).forEach(other -> other.abandon(null));
            upstream.respond(response);
        }
    }

    private void refused(Leg leg, Message response, boolean inPlay) {
        int status = response.status();
        if (inPlay && tryAgain(leg, status)) {
            return;
        }
        if ((inPlay && (status != 503 || failure == null)) || (cancelled && status == 487)) {
            failure = response;
        }
        if (inPlay && status != 503) {
            untried.clear();
            legs.stream().filter(other -> other.state() == Leg.State.CALLING).forEach(other -> other.abandon(null));
        }
        if (inPlay || cancelled || upstream.isAnswered()) {
            conclude();
        }
    }

    private boolean tryAgain(Leg leg, int status) {
        if (status == 503 && !untried.isEmpty()) {
            send(fullOffer, untried.remove());
            return true;
        }
        if (status == 482
                && leg.offer().refusals() > 0
                && legs.size() < MAX_LEGS_FOR_MERGED
                && !hasLegThatIs(Leg.State.PROCEEDING)) {
            // A proxy cannot change CSeq, so the server takes our retry for a fork of the request that it has just
            // refused (RFC 3261 §8.2.2.2), until it has forgotten that.
            legs.forEach(other -> other.abandon(null));
            later(MERGED_PAUSE_MILLIS, () -> send(leg.offer(), leg.destination()));
            return true;
        }
        Optional<Offer> less = leg.offer().afterRefusal(status, loop);
        less.ifPresent(offer -> send(offer, original(leg)));
        return less.isPresent();
    }

    private void send(Offer offer, Destination to) {
        Leg leg = new Leg(
                this, loop, outlet, offer, to, Keys.branch(plan.arrival().key(), legs.size()));
        legs.add(leg);
        later(table.failoverMillis(), () -> overdue(leg));
    }

    /** Only an INVITE must be answered at once, so silence after any other request counts once its hop is down. */
    private void overdue(Leg leg) {
        Hop hop = leg.destination().hop();
        if (leg.state() != Leg.State.CALLING) {
            return;
        }
        if (invite || (hop != null && !hop.isUp())) {
            moveOn(leg);
        } else if (!untried.isEmpty()) {
            later(table.failoverMillis() / 4, () -> overdue(leg));
        }
    }

    /** Tries the next destination; after the last one, a smaller request if ours may be too large to arrive. */
    private boolean moveOn(Leg leg) {
        if (hasLegThatIs(Leg.State.PROCEEDING)) {
            return false;
        }
        if (!untried.isEmpty()) {
            send(fullOffer, untried.remove());
            return true;
        }
        Optional<Offer> less = leg.isFragile() && leg == legs.get(legs.size() - 1)
                ? leg.offer().afterRefusal(513, loop)
                : Optional.empty();
        less.ifPresent(offer -> send(offer, original(leg)));
        return less.isPresent();
    }

    /** Passes on the failure in hand, unless another leg may yet do better. */
    private void conclude() {
        Message response = failure;
        if (upstream.isAnswered() || response == null) {
            settle();
        } else if (cancelled
                ? legs.stream().noneMatch(leg -> leg.state() == Leg.State.PROCEEDING)
                : legs.stream().noneMatch(Leg::isInPlay)) {
            finish(response);
        } else if (cancelled) {
            timer.cancel();
        } else if (!hasLegThatIs(Leg.State.PROCEEDING)) {
            later(table.failoverMillis(), () -> finish(response));
        }
    }

    private void finish(Message response) {
        timer.cancel();
        upstream.respond(response);
        legs.forEach(leg -> leg.abandon(null));
        table.answered(this);
        settle();
    }

    /** A refusal is repeated if our ACK is lost, and then needs another. */
    private void settle() {
        if (upstream.isOver() && areAllDone()) {
            if (refused) {
                later(T4_MILLIS, () -> table.remove(this, true));
            } else {
                table.remove(this, invite);
            }
        }
    }

    private void forget() {
        legs.forEach(Leg::end);
        table.remove(this, false);
    }

    private @Nullable Leg legWith(String branch) {
        for (Leg leg : legs) {
            if (leg.branch().equals(branch)) {
                return leg;
            }
        }
        return null;
    }

    private boolean areAllDone() {
        for (Leg leg : legs) {
            if (leg.state() != Leg.State.DONE) {
                return false;
            }
        }
        return true;
    }

    private boolean hasLegThatIs(Leg.State state) {
        return legs.stream().anyMatch(leg -> leg.isInPlay() && leg.state() == state);
    }

    /** A smaller request chooses its transport anew. */
    private static Destination original(Leg leg) {
        Hop hop = leg.destination().hop();
        return hop == null ? leg.destination() : hop.destination();
    }

    private void later(int millis, Runnable task) {
        timer.cancel();
        timer = loop.schedule(millis, task);
    }
}
