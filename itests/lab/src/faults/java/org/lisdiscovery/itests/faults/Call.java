package org.lisdiscovery.itests.faults;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.lisdiscovery.testkit.TestSipMessage;

/** One emergency call, and what became of it. */
final class Call {
    /** The test LIS names whom it located in both forms: in the URI, and as the house number. */
    private static final Pattern WHOM = Pattern.compile("(?:/loc/|HNO>)([0-9.]+)");

    private static final Pattern WHEN = Pattern.compile("timestamp>([0-9][^<]+)");

    private final String id;
    private final String address;
    private final Set<String> locations = ConcurrentHashMap.newKeySet();
    private volatile long sent;
    private volatile long delayNanos = -1;
    private volatile Instant fetched = Instant.MIN;
    private volatile boolean hasGeolocation;
    private volatile boolean answeredByFirstHop;
    private volatile boolean ended;
    private volatile String failure = "it has not ended";

    Call(String id, String address) {
        this.id = id;
        this.address = address;
    }

    String id() {
        return id;
    }

    String address() {
        return address;
    }

    boolean isOnSite() {
        return address.startsWith(Callers.SITE_PREFIX);
    }

    void sending() {
        sent = System.nanoTime();
    }

    /** Takes in each copy of the INVITE that an answering point answers. */
    synchronized void arrived(TestSipMessage invite, boolean atFirstHop) {
        answeredByFirstHop |= atFirstHop;
        long now = System.nanoTime();
        WHOM.matcher(invite.text()).results().forEach(match -> locations.add(match.group(1)));
        WHEN.matcher(invite.text()).results().forEach(match -> fetched = Instant.parse(match.group(1)));
        hasGeolocation |= invite.header("Geolocation").isPresent();
        delayNanos = hasArrived() ? delayNanos : now - sent;
    }

    void completed() {
        failure = "";
        ended = true;
    }

    void failed(String reason) {
        failure = reason;
        ended = true;
    }

    boolean hasArrived() {
        return delayNanos >= 0;
    }

    boolean hasEnded() {
        return ended;
    }

    boolean isAnsweredByFirstHop() {
        return answeredByFirstHop;
    }

    boolean isLocated() {
        return hasGeolocation;
    }

    /** Returns whether it carried a location that the LIS gave after that time, and so no older one from a cache. */
    boolean isLocatedSince(Instant time) {
        return isLocated() && fetched.isAfter(time);
    }

    double delayMillis() {
        return delayNanos / 1e6;
    }

    /** Says why it counts as lost, unless it was answered and hung up. */
    Optional<String> loss() {
        return hasArrived() && failure.isEmpty() ? Optional.empty() : Optional.of(this + ": " + failure);
    }

    /** Says whose location it carried, unless that was the right one or none. */
    Optional<String> misplacement() {
        Set<String> right = isLocated() ? Set.of(isOnSite() ? AccessNetwork.THIS_HOST : address) : Set.of();
        return locations.equals(right) ? Optional.empty() : Optional.of(this + " carried " + locations);
    }

    @Override
    public String toString() {
        return id + " from " + address;
    }
}
