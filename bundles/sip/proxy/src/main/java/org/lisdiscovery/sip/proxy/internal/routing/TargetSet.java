package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

/**
 * The destinations of a request (RFC 3261 §16.5), in the order of their turns. One that fails goes to the back, so every
 * destination is offered the location before any is offered less.
 */
final class TargetSet {
    private final List<RetryLadder> all = new ArrayList<>(1);
    private final Deque<RetryLadder> waiting = new ArrayDeque<>(1);
    private @Nullable Flow challenger;

    /**
     * Adds the destinations. With a history, the one that challenged comes first, and none is offered what it refused.
     */
    void fill(List<Destination> destinations, Offer offer, @Nullable History history, EventLoop loop) {
        challenger = history == null ? null : history.challenger();
        for (Destination destination : destinations) {
            RetryLadder ladder = new RetryLadder(destination, offer, loop);
            all.add(ladder);
            if (history != null) {
                history.replay(ladder);
            }
            if (isChallenger(ladder)) {
                addFirst(ladder);
            } else {
                addLast(ladder);
            }
        }
    }

    int size() {
        return all.size();
    }

    /** Returns whether the request answers a challenge from this destination. */
    boolean isChallenger(RetryLadder ladder) {
        return ladder.destination().flow().equals(challenger);
    }

    boolean hasWaiting() {
        return !waiting.isEmpty();
    }

    /** Returns the first destination that may have its turn now. */
    @Nullable
    RetryLadder poll(Predicate<RetryLadder> mayGo) {
        waiting.removeIf(ladder -> !ladder.isOpen());
        for (RetryLadder ladder : waiting) {
            if (mayGo.test(ladder)) {
                waiting.remove(ladder);
                return ladder;
            }
        }
        return null;
    }

    void addLast(RetryLadder ladder) {
        if (!ladder.isStopped() && !waiting.contains(ladder)) {
            waiting.addLast(ladder);
        }
    }

    void addFirst(RetryLadder ladder) {
        remove(ladder);
        if (!ladder.isStopped()) {
            waiting.addFirst(ladder);
        }
    }

    void remove(RetryLadder ladder) {
        waiting.remove(ladder);
    }

    boolean precedes(RetryLadder one, RetryLadder other) {
        return all.indexOf(one) < all.indexOf(other);
    }

    /** Gives no destination another turn, except those that pass a test. */
    void stopUnless(Predicate<RetryLadder> goesOn) {
        all.stream().filter(goesOn.negate()).forEach(RetryLadder::stop);
        waiting.removeIf(RetryLadder::isStopped);
    }

    /** Returns what the caller's next request must know, now that this destination has challenged. */
    History history(RetryLadder challenging) {
        Map<Flow, List<Integer>> refusals = new HashMap<>();
        Set<Flow> exhausted = new HashSet<>();
        Set<Flow> interrupted = new HashSet<>();
        for (RetryLadder ladder : all) {
            if (ladder.wasInterrupted()) {
                interrupted.add(ladder.destination().flow());
            }
            refusals.put(ladder.destination().flow(), ladder.offer().refusals());
            if (ladder.isExhausted() && ladder != challenging) {
                exhausted.add(ladder.destination().flow());
            }
        }
        return new History(challenging.destination().flow(), refusals, exhausted, interrupted);
    }

    /** How far a call had come when a challenge interrupted it. */
    record History(Flow challenger, Map<Flow, List<Integer>> refusals, Set<Flow> exhausted, Set<Flow> interrupted) {
        private void replay(RetryLadder ladder) {
            Flow flow = ladder.destination().flow();
            if (interrupted.contains(flow)) {
                ladder.markInterrupted();
            }
            if (exhausted.contains(flow)) {
                ladder.exhaust();
            } else {
                refusals.getOrDefault(flow, List.of()).forEach(status -> ladder.stepDown(ladder.offer(), status));
            }
        }
    }
}
