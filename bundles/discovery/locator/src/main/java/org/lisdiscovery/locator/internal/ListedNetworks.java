package org.lisdiscovery.locator.internal;

import java.net.InetAddress;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.held.KnownLis;
import org.lisdiscovery.held.KnownLisProvider;

/** The networks that the operator has listed for known LISs. */
final class ListedNetworks {
    private static final Comparator<Listing> PRECEDENCE = Comparator.comparing(
                    (Listing listing) -> -listing.network().prefixLength())
            .thenComparing(listing -> listing.lis().file());

    // Guarded by this.
    private final Map<KnownLisProvider, KnownLis> known = new HashMap<>();

    private volatile List<Listing> listings = List.of();

    /**
     * Applies the configuration of a known LIS that was added, changed or removed.
     *
     * @return the old and the new configuration; nothing if they are the same
     */
    synchronized List<KnownLis> update(KnownLisProvider provider, Optional<KnownLis> now) {
        Optional<KnownLis> before = Optional.ofNullable(known.remove(provider));
        now.ifPresent(lis -> known.put(provider, lis));
        listings = known.values().stream()
                .flatMap(lis -> lis.networks().stream().map(network -> new Listing(network, lis)))
                .sorted(PRECEDENCE)
                .toList();
        return before.equals(now)
                ? List.of()
                : Stream.concat(before.stream(), now.stream()).toList();
    }

    /** Returns the LISs for a caller, longest prefix first. */
    List<KnownLis> lisFor(InetAddress caller) {
        List<Listing> all = listings;
        return all.isEmpty()
                ? List.of()
                : all.stream()
                        .filter(listing -> listing.network().contains(caller))
                        .map(Listing::lis)
                        .distinct()
                        .toList();
    }

    private record Listing(Network network, KnownLis lis) {}
}
