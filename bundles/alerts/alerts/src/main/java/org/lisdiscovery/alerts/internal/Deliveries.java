package org.lisdiscovery.alerts.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lisdiscovery.alerts.internal.Outbox.Waiting;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.spi.DeliveryListener;
import org.lisdiscovery.spi.DeliveryListener.Delivery;
import org.lisdiscovery.spi.DeliveryListener.Result;
import org.lisdiscovery.spi.ListenerStatus.Problem;
import org.slf4j.Logger;

/** Says what became of the alerts: in the log, in counts, in health, and to the record. Thread-safe. */
final class Deliveries {
    private static final Logger LOG = Logs.getLogger(Deliveries.class);
    private static final String RETRIED = "retried";
    private static final String MISSED = "missed";
    private static final int MAX_TROUBLES = 10_000;
    private static final int MAX_SHOWN = 5;
    private static final int MAX_CAUSE = 200;

    /** A receiver may have been taken out of a places file, so none is called broken for ever. */
    private static final Duration SHOWN_WHILE_BROKEN = Duration.ofDays(1);

    private static final Duration SHOWN_AFTER_A_LOSS = Duration.ofHours(1);

    private final InstantSource clock;
    private final DeliveryListener listener;

    // Guarded by this.
    private final Map<String, Long> counts = new LinkedHashMap<>();
    private final Map<AlertReceiver, Trouble> troubles = new LinkedHashMap<>();
    private Instant lastMiss = Instant.MIN;

    Deliveries(InstantSource clock, DeliveryListener listener) {
        this.clock = clock;
        this.listener = listener;
        for (Result result : Result.values()) {
            counts.put(result.label(), 0L);
        }
        counts.put(RETRIED, 0L);
        counts.put(MISSED, 0L);
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Notes a failed attempt that is not the last. */
    synchronized void postponed(AlertReceiver receiver, String cause) {
        counts.merge(RETRIED, 1L, Long::sum);
        Trouble trouble = trouble(receiver);
        if (!trouble.broken) {
            LOG.warn("Alerts to {} are being tried again: {}", receiver, oneLine(cause));
        }
        trouble.note(oneLine(cause), clock.instant());
    }

    synchronized void ended(AlertReceiver receiver, List<Waiting> alerts, Result result, String cause) {
        counts.merge(result.label(), (long) alerts.size(), Long::sum);
        String name = receiver.toString();
        String why = oneLine(cause);
        alerts.forEach(alert -> listener.ended(new Delivery(alert.call, name, result, alert.attempts, why)));
        if (result == Result.DELIVERED) {
            recovered(receiver);
            return;
        }
        Trouble trouble = trouble(receiver);
        trouble.lost += alerts.size();
        trouble.lastLoss = clock.instant();
        // A storm drops alerts one by one, and a line for each would push the calls out of the log.
        boolean repeat = result == Result.DROPPED && why.equals(trouble.cause);
        if (!repeat || trouble.lost % 1000 == 0) {
            LOG.error(
                    "{} to {} {}, the first for {}: {}. It has lost {} lately",
                    count(alerts.size(), "alert"),
                    name,
                    result.label(),
                    alerts.get(0).call,
                    why,
                    trouble.lost);
        }
        trouble.note(why, clock.instant());
    }

    /** Notes calls that never reached this bundle, and so have no alert. */
    synchronized void missed(long calls) {
        counts.merge(MISSED, calls, Long::sum);
        lastMiss = clock.instant();
        LOG.error("{} came too fast to be alerted", count(calls, "call"));
    }

    synchronized Map<String, Long> counts() {
        return new LinkedHashMap<>(counts);
    }

    synchronized List<Problem> problems() {
        Instant now = clock.instant();
        troubles.values().removeIf(trouble -> trouble.isOver(now));
        List<Problem> problems = new ArrayList<>();
        troubles.entrySet().stream()
                .limit(MAX_SHOWN)
                .forEach(entry -> problems.add(entry.getValue().problem(entry.getKey())));
        if (troubles.size() > MAX_SHOWN) {
            String more = count(troubles.size() - MAX_SHOWN, "more receiver");
            problems.add(new Problem(more + " failed to take alerts", "The log names them."));
        }
        if (lastMiss.plus(SHOWN_AFTER_A_LOSS).isAfter(now)) {
            String calls = count(counts.getOrDefault(MISSED, 0L), "call");
            problems.add(new Problem(calls + " came too fast to be alerted", "Look for them in the log."));
        }
        return problems;
    }

    private void recovered(AlertReceiver receiver) {
        Trouble trouble = troubles.get(receiver);
        if (trouble != null && trouble.broken) {
            trouble.broken = false;
            LOG.info("{} takes alerts again", receiver);
        }
    }

    private Trouble trouble(AlertReceiver receiver) {
        if (troubles.size() >= MAX_TROUBLES && !troubles.containsKey(receiver)) {
            troubles.remove(troubles.keySet().iterator().next());
        }
        return troubles.computeIfAbsent(receiver, key -> new Trouble());
    }

    /** A cause may quote a server's greeting or certificate. */
    private static String oneLine(String cause) {
        String line = cause.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]+", " ").strip();
        return line.substring(0, Math.min(line.length(), MAX_CAUSE));
    }

    /** What has lately gone wrong with one receiver. */
    private static final class Trouble {
        boolean broken;
        String cause = "";
        Instant lastFailure = Instant.MIN;
        Instant lastLoss = Instant.MIN;
        long lost;

        void note(String why, Instant now) {
            broken = true;
            cause = why;
            lastFailure = now;
        }

        boolean isOver(Instant now) {
            return now.isAfter(broken ? lastFailure.plus(SHOWN_WHILE_BROKEN) : lastLoss.plus(SHOWN_AFTER_A_LOSS));
        }

        Problem problem(AlertReceiver receiver) {
            String state = lost == 0 ? " is being tried again: " : " did not get " + count(lost, "alert") + ": ";
            return new Problem(
                    receiver + state + cause,
                    broken
                            ? "Check the receiver and " + AlertsConfig.PID + ".cfg, then place a test call."
                            : "It takes alerts again. The log and the record name the calls.");
        }
    }
}
