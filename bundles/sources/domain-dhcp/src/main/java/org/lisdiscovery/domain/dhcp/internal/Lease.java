package org.lisdiscovery.domain.dhcp.internal;

import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A lease as this host's DHCP client stored it.
 *
 * @param family the version of DHCP
 * @param expiry when each address expires; an address whose expiry is unknown is left out
 * @param names the domain names that came with the lease
 */
public record Lease(Family family, Map<InetAddress, Instant> expiry, Names names) {
    public Lease {
        expiry = Map.copyOf(expiry);
    }

    /** Returns why the lease may be another network's, or nothing if it is unexpired and for one of these addresses. */
    Optional<String> staleness(List<InetAddress> held, Instant now) {
        List<Instant> ends =
                held.stream().filter(expiry::containsKey).map(expiry::get).toList();
        if (ends.isEmpty()) {
            return Optional.of("it is not a lease of an address that the interface has now");
        }
        return ends.stream().anyMatch(now::isBefore) ? Optional.empty() : Optional.of("it has expired");
    }

    /** Reads a count of seconds, or a time in seconds since 1970. */
    static Optional<Long> seconds(@Nullable String text) {
        return Optional.ofNullable(text)
                .filter(digits -> digits.matches("\\d{1,12}"))
                .map(Long::valueOf);
    }
}
