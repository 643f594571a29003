package org.lisdiscovery.server.internal;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.httpserver.WebRequest;
import org.lisdiscovery.httpserver.held.LocationStore;

/**
 * Gives out location URIs. A URI stands for the location that its device had when it asked, and the address is never
 * looked up again: it may be another subscriber's by then. A source that asks again from the same place gets the same
 * URI, so however often it asks, it holds two for that place at most.
 */
final class IssuedUris {
    private final LocationStore store;
    private final InstantSource clock;

    /** The store bounds the entries, as each lasts only as long as its URI is given out. */
    private final Cache<Holder, Issued> issued = Caffeine.newBuilder()
            .expireAfter(Expiry.<Holder, Issued>writing((holder, uri) -> until(uri.reusable())))
            .executor(Runnable::run)
            .build();

    IssuedUris(LocationStore store, InstantSource clock) {
        this.store = store;
        this.clock = clock;
    }

    /** Returns a URI for the value of a report, unless the store is full or nothing says how this node is reached. */
    Optional<Location.Reference> issue(
            Report report, Location.Value value, WebRequest request, ServerSettings settings) {
        return settings.publicUrl()
                .or(() -> askedHost(request, settings))
                .flatMap(base -> path(report, value)
                        .map(path -> new Location.Reference(
                                List.of(URI.create(base + path.uris().get(0))), path.expires())));
    }

    /** Returns the URI without its scheme and host. */
    Optional<Location.Reference> path(Report report, Location.Value value) {
        Network source = SourceRateLimiter.sourceOf(report.target().address().orElseThrow());
        Issued current = issued.asMap()
                .compute(
                        new Holder(source, report.place().orElseThrow()),
                        (holder, known) -> known != null && clock.instant().isBefore(known.reusable())
                                ? known
                                : fresh(source, value));
        return Optional.ofNullable(current).map(Issued::reference);
    }

    private @Nullable Issued fresh(Network source, Location.Value value) {
        return store.publish(value, Target.caller(source.base()))
                .map(made -> new Issued(
                        made, clock.instant().plus(until(made.expires()).dividedBy(2))))
                .orElse(null);
    }

    private Duration until(Instant time) {
        return Duration.between(clock.instant(), time);
    }

    /** The Host header is the device's own text, but the URI made from it goes only to that device. */
    private static Optional<String> askedHost(WebRequest request, ServerSettings settings) {
        try {
            return Optional.of((request.isSecure() ? "https://" : "http://") + HostPort.parse(request.header("host")))
                    .filter(url -> !settings.proxies().includes(request.peer().getAddress()));
        } catch (IllegalArgumentException noHost) {
            return Optional.empty();
        }
    }

    private record Holder(Network source, Place place) {}

    private record Issued(Location.Reference reference, Instant reusable) {}
}
