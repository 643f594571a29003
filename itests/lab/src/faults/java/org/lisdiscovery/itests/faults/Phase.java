package org.lisdiscovery.itests.faults;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The calls that were placed while one thing was the matter, in order. */
record Phase(String name, Instant began, List<Call> calls) {
    private static final int STREAK = 10;

    Phase(String name) {
        this(name, Instant.now(), new CopyOnWriteArrayList<>());
    }

    /** Returns whether callers, on the site and outside it, get locations that were fetched in this phase. */
    boolean isHealthy() {
        return endsInStreak(call -> call.isLocatedSince(began))
                && calls.stream().anyMatch(call -> call.isOnSite() && call.isLocatedSince(began));
    }

    /** Returns whether callers outside the site get no location. */
    boolean isInOutage() {
        return endsInStreak(call -> !call.isLocated());
    }

    boolean isBackAtFirstHop() {
        return endsInStreak(Call::isAnsweredByFirstHop);
    }

    /** Returns whether the product's log gives this reason for one of the calls. */
    boolean isExplained(String log, String reason) {
        List<String> lines =
                log.lines().filter(Pattern.compile(reason).asPredicate()).toList();
        return calls.stream()
                .map(call -> "(Call-ID " + call.id() + ")")
                .anyMatch(mark -> lines.stream().anyMatch(line -> line.contains(mark)));
    }

    /** Looks at the latest calls that have arrived from outside the site. */
    private boolean endsInStreak(Predicate<Call> alike) {
        List<Call> arrived = calls.stream()
                .filter(call -> call.hasArrived() && !call.isOnSite())
                .toList();
        return arrived.size() >= STREAK
                && arrived.stream().skip(arrived.size() - STREAK).allMatch(alike);
    }
}
