package org.lisdiscovery.httpserver.held;

import java.net.URI;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.spi.LocationPublisher;

/**
 * The locations behind our URIs, in memory only. A URI may be on its way to a call taker, so none is ever dropped to
 * make room. A full store makes no more URIs, and calls then carry their location by value.
 */
public final class LocationStore implements LocationPublisher, AutoCloseable {
    public static final String PATH = "/locations/";

    private static final int ID_BYTES = 24;
    private static final int CHARS_PER_ENTRY = 4096;

    /** Keeps one caller, whose own LIS may send huge documents, from filling the store. */
    private static final int MAX_PER_SUBSCRIBER = 500;

    private final Supplier<Optional<Terms>> terms;
    private final ScheduledExecutorService timer;
    private final InstantSource clock;
    private final SecureRandom random = new SecureRandom();
    private final Map<String, Entry> entries = new HashMap<>(); // guarded by this
    private final Map<Optional<Network>, Integer> shares = new HashMap<>(); // guarded by this
    private int weight; // guarded by this
    private boolean closed; // guarded by this

    /**
     * How URIs are made.
     *
     * @param baseUrl the public URL, without a final slash
     */
    public record Terms(String baseUrl, Duration lifetime, int capacity) {}

    public LocationStore(Supplier<Optional<Terms>> terms, ScheduledExecutorService timer, InstantSource clock) {
        this.terms = terms;
        this.timer = timer;
        this.clock = clock;
    }

    @Override
    public Optional<Location.Reference> publish(Location.Value value, Target whose) {
        return terms.get().flatMap(inForce -> publish(value, whose.address().map(Network::ofSubscriber), inForce));
    }

    @Override
    public synchronized void close() {
        closed = true;
        entries.clear();
    }

    synchronized Optional<Location.Value> find(String id) {
        return Optional.ofNullable(entries.get(id))
                .filter(entry -> clock.instant().isBefore(entry.expires()))
                .map(Entry::value);
    }

    /** Returns why {@link #publish} may have given nothing. */
    public String limitation() {
        return terms.get().isEmpty()
                ? "public.url is not set"
                : "either location.uri.entries or this address's share is reached, or the location may not be kept";
    }

    private Optional<Location.Reference> publish(Location.Value value, Optional<Network> owner, Terms inForce) {
        Instant now = clock.instant();
        Instant expires = Collections.min(List.of(now.plus(inForce.lifetime()), value.retainUntil()));
        byte[] secret = new byte[ID_BYTES];
        random.nextBytes(secret);
        String id = Base64.getUrlEncoder().encodeToString(secret);
        return expires.isAfter(now)
                        && keep(id, new Entry(value, owner, expires), Duration.between(now, expires), inForce)
                ? Optional.of(new Location.Reference(List.of(URI.create(inForce.baseUrl() + PATH + id)), expires))
                : Optional.empty();
    }

    private synchronized boolean keep(String id, Entry entry, Duration time, Terms inForce) {
        int share = shares.getOrDefault(entry.owner(), 0) + entry.weight();
        if (closed || weight + entry.weight() > inForce.capacity() || share > MAX_PER_SUBSCRIBER) {
            return false;
        }
        entries.put(id, entry);
        shares.put(entry.owner(), share);
        weight += entry.weight();
        timer.schedule(() -> forget(id), time.toNanos(), TimeUnit.NANOSECONDS);
        return true;
    }

    private synchronized void forget(String id) {
        Entry entry = entries.remove(id);
        if (entry != null) {
            weight -= entry.weight();
            shares.computeIfPresent(
                    entry.owner(), (owner, share) -> share == entry.weight() ? null : share - entry.weight());
        }
    }

    private record Entry(Location.Value value, Optional<Network> owner, Instant expires) {
        int weight() {
            return 1 + value.pidf().length() / CHARS_PER_ENTRY;
        }
    }
}
