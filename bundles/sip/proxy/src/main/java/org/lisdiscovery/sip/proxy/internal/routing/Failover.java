package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.sip.SipStatus;
import org.lisdiscovery.sip.proxy.internal.message.Digest;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;

/**
 * Decides what follows an attempt that has not succeeded: which destination gets another turn, and with which form of
 * the request. Any request leaves a destination that is down. An emergency request goes on after every failure that
 * {@link SipStatus#isWorthRetrying} names, until each destination has been offered it as it came.
 */
final class Failover {
    private static final int MERGED_PAUSE_MILLIS = 1_000;

    private final ForwardingPlan plan;
    private final List<ClientTransaction> clients;
    private final TargetSet targets;
    private final BestResponse best;
    private final Transactions table;
    private final EventLoop loop;
    private final Runnable advance;

    /** Until when a server may still remember an earlier attempt, and so answer 482 to a new one. */
    private long mergesUntil;

    /** The challenge that the caller gets unless something better comes, and the destination that sent it. */
    private @Nullable Challenge pending;

    private int pauses;

    Failover(
            ForwardingPlan plan,
            List<ClientTransaction> clients,
            TargetSet targets,
            BestResponse best,
            Transactions table,
            EventLoop loop,
            Runnable advance) {
        this.plan = plan;
        this.clients = clients;
        this.targets = targets;
        this.best = best;
        this.table = table;
        this.loop = loop;
        this.advance = advance;
    }

    /** Returns whether a destination is about to get another turn. */
    boolean isPausing() {
        return pauses > 0;
    }

    /**
     * Returns the destination whose turn it is. One that was interrupted waits until the others have stopped working on
     * the call, or two slow hops that both challenge would interrupt each other for ever.
     */
    @Nullable
    RetryLadder next() {
        return targets.poll(ladder ->
                !ladder.wasInterrupted() || pendingBeside(ladder).findAny().isEmpty());
    }

    /** Takes an attempt's first provisional response, and each one above 100. */
    void proceeding(ClientTransaction client) {
        RetryLadder ladder = client.ladder();
        if (client.hasRung()) {
            ladder.exhaust();
            for (ClientTransaction other : clients) {
                if (other != client && other.isInPlay()) {
                    other.abandon(null);
                    requeue(other.ladder());
                }
            }
            return;
        }
        // The destination was only slow. It keeps the larger form, and must not get a second call.
        ladder.rewind(client.offer());
        targets.remove(ladder);
        for (ClientTransaction other : clients) {
            if (other.ladder() == ladder
                    && other.offer().rung() > client.offer().rung()) {
                other.abandon(null);
            }
        }
    }

    /** Takes the final response that the caller is about to get, while the other attempts are still in play. */
    void concluding(Message response) {
        if (pending != null && pending.response() == response && (plan.emergency() || targets.size() > 1)) {
            pendingBeside(pending.ladder()).forEach(other -> other.ladder().markInterrupted());
            table.keepHistory(plan.arrival(), targets.history(pending.ladder()));
        }
    }

    void refused(ClientTransaction client, Message response) {
        int status = response.status();
        RetryLadder ladder = client.ladder();
        if (SipStatus.isChallenge(status)) {
            challenged(client, response);
        } else if (plan.emergency() ? !SipStatus.isWorthRetrying(status) : status != 503) {
            end(ladder, response);
        } else if (status == 482 && loop.now() < mergesUntil) {
            merged(client);
        } else if (status == 403
                && ladder.attempts() > 1
                && Digest.hasCredentials(ladder.offer().request())) {
            // Some servers forbid a nonce count that they have seen, where others challenge again.
            ladder.dropCredentials();
            targets.addFirst(ladder);
        } else {
            note(ladder, "answered " + status);
            if (client.hasRung() || !ladder.stepDown(client.offer(), status)) {
                ladder.exhaust();
                best.received(response);
            }
            requeue(ladder);
        }
        if (status != 482) {
            mayMerge();
        }
    }

    void troubled(ClientTransaction client, AttemptFault trouble) {
        RetryLadder ladder = client.ladder();
        client.stopAwaiting();
        mayMerge();
        switch (trouble) {
            case STALLED -> {
                if (!ladder.wasSilent() && targets.hasWaiting()) {
                    note(ladder, "makes no progress, so another is tried");
                }
            }
            case SILENT -> {
                note(ladder, client.state() == ClientTransaction.State.CALLING ? "is silent" : "has sent only 100");
                ladder.markSilent();
                ladder.stepDown(client.offer(), client.isFragile() ? 513 : 408);
            }
            case TIMED_OUT -> giveUp(client, 408, "gave no final response in time");
            case DISCONNECTED -> giveUp(client, 503, "closed the connection twice");
            case UNSENT -> {
                // A datagram can be too large to send at all.
                if (!client.isFragile()) {
                    ladder.exhaust();
                }
                giveUp(client, client.isFragile() ? 513 : 503, "cannot be reached");
            }
        }
        requeue(ladder);
    }

    private void giveUp(ClientTransaction client, int status, String what) {
        RetryLadder ladder = client.ladder();
        client.abandon(null);
        note(ladder, what);
        if (!ladder.isOpen() || !ladder.stepDown(client.offer(), status)) {
            ladder.exhaust();
            best.assumed(plan.arrival().response(status));
        }
    }

    private void challenged(ClientTransaction client, Message challenge) {
        RetryLadder ladder = client.ladder();
        Message request = plan.arrival().request();
        // The phone would give up on credentials that are rejected, and our change may be what spoilt them.
        if (clients.size() == 1
                && targets.isChallenger(ladder)
                && Digest.rejects(challenge, request)
                && ladder.stepDown(client.offer(), 400)) {
            targets.addFirst(ladder);
            return;
        }
        // The credentials were good for the first attempt only, and the phone knows of no other.
        if (clients.size() > 1 && Digest.hasCredentials(request)) {
            Digest.markStale(challenge);
        }
        ladder.rewind(client.offer());
        pending = new Challenge(ladder, challenge);
        end(ladder, challenge);
    }

    /**
     * A proxy cannot change CSeq, so the server takes our retry for a fork of a request that it has already (RFC 3261
     * §8.2.2.2), until it has forgotten that one.
     */
    private void merged(ClientTransaction client) {
        RetryLadder ladder = client.ladder();
        boolean underWay = false;
        for (ClientTransaction other : clients) {
            boolean proceeding = other.state() == ClientTransaction.State.PROCEEDING;
            underWay |= other.isInPlay() && (proceeding || other.ladder() == ladder);
            if (other.ladder() == ladder && other.isInPlay() && proceeding) {
                ladder.rewind(other.offer());
            }
        }
        if (!underWay && ladder.markAsRetry()) {
            targets.addFirst(ladder);
            return;
        }
        pauses++;
        loop.schedule(MERGED_PAUSE_MILLIS, () -> {
            pauses--;
            requeue(ladder);
            advance.run();
        });
    }

    /**
     * Takes a response that ends the search. The call would have gone to an earlier destination without us, so those
     * still get their turns: for a limited time, if the caller has to act on the response.
     */
    private void end(RetryLadder ladder, Message response) {
        boolean urgent = SipStatus.asksForNewRequest(response.status());
        best.decide(response);
        targets.stopUnless(other -> plan.emergency()
                && targets.precedes(other, ladder)
                && (!urgent
                        || other.destination().hop() == null
                        || other.destination().hop().isUp()));
        abandonStopped(urgent);
        if (urgent && (targets.hasWaiting() || clients.stream().anyMatch(ClientTransaction::isInPlay))) {
            loop.schedule(2L * table.settings().tryingMillis(), () -> {
                targets.stopUnless(other -> false);
                abandonStopped(true);
                advance.run();
            });
        }
    }

    /** An attempt that has had 100 may still do better, unless the caller has to act now. */
    private void abandonStopped(boolean urgent) {
        for (ClientTransaction other : clients) {
            if (other.isInPlay()
                    && other.ladder().isStopped()
                    && (other.state() == ClientTransaction.State.CALLING || (urgent && !other.hasRung()))) {
                if (urgent && isPending(other) && (pending == null || other.ladder() != pending.ladder())) {
                    other.ladder().markInterrupted();
                }
                other.abandon(null);
            }
        }
    }

    /** Gives a destination another turn, unless its present form is on its way there already. */
    private void requeue(RetryLadder ladder) {
        for (ClientTransaction client : clients) {
            if (client.ladder() == ladder
                    && client.isInPlay()
                    && client.offer().rung() == ladder.offer().rung()) {
                return;
            }
        }
        targets.addLast(ladder);
    }

    private Stream<ClientTransaction> pendingBeside(RetryLadder ladder) {
        return clients.stream().filter(other -> other.ladder() != ladder && isPending(other));
    }

    /** Returns whether an attempt is being worked on, or no smaller form will follow it. */
    private static boolean isPending(ClientTransaction client) {
        return client.isInPlay()
                && (client.state() == ClientTransaction.State.PROCEEDING
                        || client.offer().rung() == client.ladder().offer().rung());
    }

    private void mayMerge() {
        mergesUntil = plan.emergency() ? loop.now() + ResponseContext.T4_MILLIS + 2 * MERGED_PAUSE_MILLIS : 0;
    }

    private void note(RetryLadder ladder, String what) {
        if (plan.emergency()) {
            ladder.note(Step.Status.FAILED, what);
        }
    }

    private record Challenge(RetryLadder ladder, Message response) {}
}
