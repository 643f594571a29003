package org.lisdiscovery.alerts.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.Supplier;
import org.lisdiscovery.alerts.internal.AlertChannel.Reply;
import org.lisdiscovery.alerts.internal.Outbox.Waiting;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.spi.CallFacts;
import org.lisdiscovery.spi.DeliveryListener.Result;

/**
 * Brings each alert to its end. A receiver has an {@link Outbox} while it has alerts or a pause, and one attempt at a
 * time, which keeps its alerts in order. Nothing blocks under the lock.
 */
final class Dispatcher {
    private static final String SHUTDOWN = "the service was stopped";

    private final Supplier<AlertSettings> settings;
    private final Deliveries deliveries;
    private final int capacity;
    private final ScheduledThreadPoolExecutor timer = Threads.timer("alerts");

    // Guarded by this.
    private final Map<AlertReceiver, Outbox> outboxes = new HashMap<>();
    private final Lane webhooks;
    private final Lane mail;
    private int pending;
    private boolean closing;
    private boolean closed;

    /** Creates a dispatcher that holds up to {@code capacity} alerts, for all receivers together. */
    Dispatcher(
            Supplier<AlertSettings> settings,
            Deliveries deliveries,
            AlertChannel webhooks,
            AlertChannel mail,
            int capacity) {
        this.settings = settings;
        this.deliveries = deliveries;
        this.webhooks = new Lane(webhooks);
        this.mail = new Lane(mail);
        this.capacity = capacity;
        timer.setKeepAliveTime(10, SECONDS);
        timer.allowCoreThreadTimeOut(true);
    }

    synchronized void submit(AlertReceiver receiver, CallFacts call) {
        if (closed) {
            deliveries.ended(receiver, List.of(new Waiting(call, 0)), Result.DROPPED, SHUTDOWN);
            return;
        }
        boolean idle = !outboxes.containsKey(receiver);
        Outbox outbox = outboxes.computeIfAbsent(receiver, Outbox::new);
        outbox.add(call, System.nanoTime() + settings.get().retryTime().toNanos());
        if (++pending > capacity) {
            // The receiver that is furthest behind pays, so that it cannot crowd out the others.
            Outbox loser = Collections.max(
                    outboxes.values(), Comparator.comparingInt(Outbox::unsent).thenComparing(Outbox::isFailing));
            end(loser, List.of(loser.removeNewest()), Result.DROPPED, capacity + " alerts were waiting already");
        }
        if (idle) {
            proceed(outbox);
        }
    }

    synchronized int pending() {
        return pending;
    }

    /** Gives the waiting alerts one more attempt and this much time, and reports the rest as dropped. */
    synchronized void close(Duration grace) {
        closing = true;
        for (Outbox outbox : List.copyOf(outboxes.values())) {
            if (outbox.pause != null && outbox.pause.cancel(false)) {
                resume(outbox);
            }
        }
        long deadline = System.nanoTime() + grace.toNanos();
        try {
            while (pending > 0 && deadline - System.nanoTime() > 0) {
                NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        closed = true;
        outboxes.values().forEach(outbox -> end(outbox, outbox.removeAll(), Result.DROPPED, SHUTDOWN));
        timer.shutdownNow();
        webhooks.channel.close();
        mail.channel.close();
    }

    /** Goes on with an outbox that has neither an attempt nor a pause. */
    private void proceed(Outbox outbox) {
        Lane lane = lane(outbox);
        if (outbox.size() == 0) {
            outboxes.remove(outbox.receiver);
        } else if (lane.hasRoom() || settings.get().receivers().contains(outbox.receiver)) {
            attempt(outbox);
        } else {
            (outbox.isFailing() ? lane.failing : lane.fresh).add(outbox);
        }
    }

    private void attempt(Outbox outbox) {
        Lane lane = lane(outbox);
        lane.attempts++;
        lane.channel
                .send(outbox.receiver, outbox.begin(lane.channel.callsPerMessage()), settings.get())
                .exceptionally(failure -> Reply.tryAgain("sending failed with "
                        + Failures.unwrap(failure).getClass().getName()))
                .thenAcceptAsync(reply -> replied(outbox, reply), timer);
    }

    private synchronized void replied(Outbox outbox, Reply reply) {
        if (closed) {
            return;
        }
        Duration pause = reply.pause();
        switch (reply.kind()) {
            case ACCEPTED -> end(outbox, outbox.finish(), Result.DELIVERED, "");
            case REFUSED -> end(outbox, outbox.finish(), Result.FAILED, reply.cause());
            case TRY_AGAIN -> pause = retryLater(outbox, reply);
        }
        Lane lane = lane(outbox);
        lane.attempts--;
        while (lane.hasRoom() && !(lane.fresh.isEmpty() && lane.failing.isEmpty())) {
            proceed((lane.fresh.isEmpty() ? lane.failing : lane.fresh).remove());
        }
        if (closing || pause.isZero()) {
            proceed(outbox);
        } else {
            outbox.pause = timer.schedule(() -> resumeAfterPause(outbox), pause.toNanos(), NANOSECONDS);
        }
    }

    /** Returns the pause. Alerts expire only here, so a receiver that is slow but takes them loses none. */
    private Duration retryLater(Outbox outbox, Reply reply) {
        if (closing) {
            end(outbox, outbox.removeAll(), Result.DROPPED, SHUTDOWN + ", and before that " + reply.cause());
            return Duration.ZERO;
        }
        Duration asked = Collections.min(List.of(reply.pause(), settings.get().retryTime()));
        Duration pause = Collections.max(List.of(asked, outbox.backOff()));
        deliveries.postponed(outbox.receiver, reply.cause());
        end(outbox, outbox.removeExpired(System.nanoTime() + pause.toNanos()), Result.FAILED, reply.cause());
        return outbox.size() == 0 ? asked : pause;
    }

    /** A timer that had started cannot be stopped, although its cancellation succeeds. */
    private synchronized void resumeAfterPause(Outbox outbox) {
        if (!closed && outbox.pause != null) {
            resume(outbox);
        }
    }

    private void resume(Outbox outbox) {
        outbox.pause = null;
        proceed(outbox);
    }

    private void end(Outbox outbox, List<Waiting> alerts, Result result, String cause) {
        if (!alerts.isEmpty()) {
            pending -= alerts.size();
            deliveries.ended(outbox.receiver, alerts, result, cause);
            notifyAll();
        }
    }

    private Lane lane(Outbox outbox) {
        return outbox.receiver.isMailbox() ? mail : webhooks;
    }

    /** A channel's attempts, and the outboxes that wait for one. Those whose last attempt failed come last. */
    private static final class Lane {
        final AlertChannel channel;
        final Deque<Outbox> fresh = new ArrayDeque<>();
        final Deque<Outbox> failing = new ArrayDeque<>();
        int attempts;

        Lane(AlertChannel channel) {
            this.channel = channel;
        }

        boolean hasRoom() {
            return attempts < channel.parallelAttempts();
        }
    }
}
