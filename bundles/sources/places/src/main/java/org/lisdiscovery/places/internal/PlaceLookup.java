package org.lisdiscovery.places.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.lisdiscovery.api.MacAddress;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.places.internal.match.HardwareIds;
import org.lisdiscovery.places.internal.match.MatchColumn;
import org.lisdiscovery.places.internal.match.UserId;
import org.lisdiscovery.places.internal.table.PlaceTable;
import org.lisdiscovery.places.internal.table.PlaceTable.Match;

/** The precedence among a table's rows, for one caller. Its notes name rows and reasons, never places or claims. */
final class PlaceLookup {
    private final PlaceTable table;
    private final Target caller;
    private final Inquiry inquiry;

    /** The longest prefix alone says at which site the caller is, also if a wider network is another site's. */
    private final Optional<Match> network;

    PlaceLookup(PlaceTable table, Target caller, Inquiry inquiry) {
        this.table = table;
        this.caller = caller;
        this.inquiry = inquiry;
        this.network = caller.address().flatMap(table::find);
    }

    /** Finds the place by the caller's claims, and then by its address. */
    List<Place> byNetwork() {
        Optional<Target.SwitchPort> port = caller.switchPort();
        Optional<String> mac = caller.mac().map(HardwareIds::of);
        return port.flatMap(at -> claim(MatchColumn.SWITCH_PORTS, HardwareIds.port(at.chassisId(), at.portId())))
                .or(() -> caller.accessPoint().flatMap(this::accessPoint))
                .or(() -> port.flatMap(at -> claim(MatchColumn.SWITCHES, HardwareIds.chassis(at.chassisId()))))
                // The eth-location of P-Access-Network-Info is the phone's address or its switch's.
                .or(() -> mac.filter(
                                key -> table.find(MatchColumn.SWITCHES, key).isPresent())
                        .flatMap(key -> claim(MatchColumn.SWITCHES, key)))
                .or(() -> mac.flatMap(key -> claim(MatchColumn.MACS, key)))
                .or(() -> network)
                .map(match -> List.of(found(match)))
                .orElse(List.of());
    }

    /**
     * Finds the place that is registered for the caller's user.
     *
     * @param domains where an extension without a domain counts; if there are none, everywhere
     */
    List<Place> byUser(Set<String> domains) {
        Target.User user = caller.user().orElse(null);
        UserId id = user == null ? null : UserId.parse(user.uri()).orElse(null);
        if (user == null || id == null) {
            return List.of();
        }
        OptionalInt exact = table.find(MatchColumn.USERS, id.key());
        OptionalInt row = exact.isPresent() && !id.domain().isEmpty()
                ? exact
                : table.find(MatchColumn.USERS, id.withoutDomain().key());
        if (row.isEmpty()) {
            return List.of();
        }
        int place = row.getAsInt();
        boolean bare = exact.isEmpty() || id.domain().isEmpty();
        if (!user.verified()) {
            skip(place, "its user is only claimed: no trusted hop asserts it, and it has not registered from there");
        } else if (bare && !id.isGlobal() && !domains.isEmpty() && !domains.contains(id.domain())) {
            skip(place, "its extension is the caller's, but the caller's domain is not in user.domains");
        } else if (isAway(place)) {
            skip(place, "its user is away: " + whyElsewhere());
        } else {
            Place registered = found(new Match(place, "the user's registered place"));
            return List.of(registered.toBuilder().method("Manual").build());
        }
        return List.of();
    }

    /** An address outside all networks shows nothing about a site that has no networks, such as a home. */
    private boolean isAway(int place) {
        return caller.address().isPresent()
                && !isAtSiteOf(place)
                && (network.isPresent() || table.siteHasNetworks(place));
    }

    private boolean isAtSiteOf(int place) {
        return network.isPresent() && table.site(network.get().place()) == table.site(place);
    }

    private Optional<Match> accessPoint(MacAddress bssid) {
        String key = HardwareIds.of(bssid);
        for (int digits = key.length(); digits >= HardwareIds.SHORTEST_PREFIX; digits--) {
            if (table.find(MatchColumn.ACCESS_POINTS, key.substring(0, digits)).isPresent()) {
                return claim(MatchColumn.ACCESS_POINTS, key.substring(0, digits));
            }
        }
        return claim(MatchColumn.ACCESS_POINTS, key);
    }

    private Optional<Match> claim(MatchColumn column, String key) {
        OptionalInt place = table.find(column, key);
        if (place.isEmpty()) {
            inquiry.note(column.noun(), Status.ABSENT, key.isEmpty() ? "a placeholder" : "in no row");
        } else if (isAtSiteOf(place.getAsInt())) {
            return Optional.of(new Match(place.getAsInt(), column.noun()));
        } else {
            skip(place.getAsInt(), "its " + column.noun() + " is not believed: " + whyElsewhere());
        }
        return Optional.empty();
    }

    private String whyElsewhere() {
        return network.map(match -> "the caller's address is in row " + table.row(match.place()) + ", of another site")
                .orElse("the caller's address is in no network of its site");
    }

    private void skip(int place, String reason) {
        inquiry.note("row " + table.row(place), Status.SKIPPED, reason);
    }

    private Place found(Match match) {
        inquiry.note("row " + table.row(match.place()), Status.OK, match.reason());
        return table.place(match.place());
    }
}
