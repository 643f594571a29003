package org.lisdiscovery.sip.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.source.PlaceDirectory;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.sip.internal.RegisteredPhone.Checked;
import org.lisdiscovery.spi.LocatorStatus;
import org.slf4j.Logger;

/**
 * Checks one phone at a time and pauses after each, so that no storm of registrations can make it take more than one of
 * the locator's permits or of a database's connections. Only the survey's thread uses it.
 */
final class PhoneChecker {
    private static final Logger LOG = Logs.getLogger(PhoneChecker.class);

    /** A database, a plugin and the locator's configuration change without a sign, so verdicts grow old. */
    private static final Duration UNLOCATED_LASTS = Duration.ofMinutes(1);

    private static final Duration LOCATED_LASTS = Duration.ofMinutes(15);
    private static final Duration PAUSE = Duration.ofMillis(20);
    private static final Duration ROUTINE_PAUSE = Duration.ofMillis(200);

    /** A slow source gets four times as long a rest as it took to answer. */
    private static final int REST = 4;

    private static final Duration ROUND = Duration.ofSeconds(2);
    private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(1);

    /** Why a phone is due, the most urgent first. */
    private enum Urgency {
        MAY_BE_FOUND_NOW,
        NEW,
        MAY_BE_LOST_NOW,
        OLD,
        NOT_DUE
    }

    /** Waits between two checks. */
    interface Pause {
        void take(Duration length) throws InterruptedException;
    }

    private final EmergencyCallService calls;
    private final Pause pause;
    private Optional<Basis> basis = Optional.empty();
    private long revision;

    PhoneChecker(EmergencyCallService calls, Pause pause) {
        this.calls = calls;
        this.pause = pause;
    }

    /** Checks the most urgent phones, and returns soon so that the next round sees what has changed. */
    void round(SipSettings settings, LocatorStatus locator, List<PlaceDirectory> directories)
            throws InterruptedException {
        Optional<Basis> latest = Optional.of(Basis.of(settings, locator, directories));
        if (!latest.equals(basis)) {
            basis = latest;
            revision++;
        }
        Optional<PlaceDirectory.Layout> layout = directories.stream()
                .flatMap(directory -> directory.layout().stream())
                .findFirst();
        Instant now = calls.phones().now();
        List<Map.Entry<RegisteredPhone, Urgency>> due = calls.phones()
                .current()
                .map(phone -> Map.entry(phone, urgency(phone, now)))
                .filter(entry -> entry.getValue() != Urgency.NOT_DUE)
                .sorted(Map.Entry.<RegisteredPhone, Urgency>comparingByValue()
                        .thenComparing(
                                entry -> entry.getKey()
                                        .checked
                                        .map(Checked::time)
                                        .orElse(now),
                                Comparator.naturalOrder()))
                .toList();
        Duration left = ROUND;
        for (int i = 0; i < due.size() && !left.isNegative(); i++) {
            RegisteredPhone phone = due.get(i).getKey();
            Optional<Report> discovered = phone.discovered;
            Stopwatch took = new Stopwatch();
            PhoneVerdict verdict = check(phone.binding, discovered, locator, layout);
            phone.checked = Optional.of(new Checked(verdict, calls.phones().now(), revision, discovered));
            Duration rest = took.elapsed()
                    .multipliedBy(REST)
                    .plus(due.get(i).getValue() == Urgency.OLD ? ROUTINE_PAUSE : PAUSE);
            pause.take(rest);
            left = left.minus(rest);
        }
    }

    private Urgency urgency(RegisteredPhone phone, Instant now) {
        Checked last = phone.checked.orElse(null);
        if (last == null) {
            return Urgency.NEW;
        }
        if (last.revision() != revision || !last.discovered().equals(phone.discovered)) {
            return last.verdict().isUnlocated() ? Urgency.MAY_BE_FOUND_NOW : Urgency.MAY_BE_LOST_NOW;
        }
        Duration lasts = last.verdict().kind() == PhoneVerdict.Kind.LOCATED ? LOCATED_LASTS : UNLOCATED_LASTS;
        return last.time().plus(lasts).isAfter(now) ? Urgency.NOT_DUE : Urgency.OLD;
    }

    private PhoneVerdict check(
            RegisteredPhone.Binding binding,
            Optional<Report> discovered,
            LocatorStatus locator,
            Optional<PlaceDirectory.Layout> layout)
            throws InterruptedException {
        try {
            // Without a publisher, no location URI is made for a call that never happens.
            EmergencyRequest call = calls.request(binding.invite(), Role.PROXY, binding.source(), Optional.empty());
            Target subject = call.caller().subject().orElse(null);
            Duration limit = locator.deadline().orElse(DEFAULT_LIMIT);
            Report forecast = subject == null
                    ? Report.builder(call.caller().target(), Outcome.NOT_TRIED).build()
                    : locator.forecast(subject, discovered, limit)
                            .toCompletableFuture()
                            .get(limit.plus(LocatorClient.GRACE).toMillis(), TimeUnit.MILLISECONDS);
            return PhoneVerdict.of(call, forecast, calls.decision(), layout);
        } catch (ExecutionException | TimeoutException | RuntimeException e) {
            LOG.debug("A registered phone could not be checked", e);
            return PhoneVerdict.UNCHECKED;
        }
    }

    /** What any verdict may depend on, as far as a change of it can be seen. */
    private record Basis(SipSettings settings, List<String> sources, List<Instant> loaded, boolean hostIsLocated) {
        static Basis of(SipSettings settings, LocatorStatus locator, List<PlaceDirectory> directories) {
            return new Basis(
                    settings,
                    locator.sources().stream().map(LocatorStatus.Source::name).toList(),
                    directories.stream()
                            .flatMap(directory -> directory.overview().loaded().stream())
                            .toList(),
                    locator.host().fetched().isPresent());
        }
    }
}
