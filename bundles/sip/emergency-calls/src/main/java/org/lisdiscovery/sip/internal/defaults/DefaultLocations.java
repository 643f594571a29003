package org.lisdiscovery.sip.internal.defaults;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.net.InetAddress;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.sip.internal.defaults.NetworkDefault.Match;

/** Chooses a caller's default location, and marks it as one. */
public final class DefaultLocations {
    /** Stands in {@code provided-by} until the operator names this server. */
    public static final String UNNAMED_PROVIDER = "sip:lis-discovery.invalid";

    private static final String STEP = "default";

    private final Set<NetworkDefault> networks = ConcurrentHashMap.newKeySet();
    private final Pidfs pidfs = new Pidfs();
    private final Clock clock;

    public DefaultLocations(Clock clock) {
        this.clock = clock;
    }

    public void add(NetworkDefault network) {
        networks.add(network);
    }

    public void remove(NetworkDefault network) {
        networks.remove(network);
    }

    /**
     * Returns the default of the narrowest network that holds the caller, or else the overall one.
     *
     * @param caller nothing for this host, and for a caller who is unknown
     * @param steps is told which default was taken
     */
    public Optional<Location> choose(
            Optional<InetAddress> caller, Optional<DefaultPlace> overall, URI provider, Consumer<Step> steps) {
        Optional<Match> match = caller.flatMap(address -> narrowest(IpAddresses.plain(address), steps));
        return match.map(Match::place).or(() -> overall).flatMap(place -> {
            String subject = match.map(found -> found.network().toString()).orElse("overall");
            steps.accept(new Step(STEP, subject, Status.WARNING, "not located, so the configured default is used"));
            return marked(place, provider);
        });
    }

    private Optional<Location> marked(DefaultPlace place, URI provider) {
        Instant now = clock.instant();
        return Location.of(Optional.of(place.asDefault(pidfs, provider, now).toValue(now)), Optional.empty());
    }

    private Optional<Match> narrowest(InetAddress address, Consumer<Step> steps) {
        Collection<List<Match>> narrowestFirst = networks.stream()
                .flatMap(network -> network.match(address).stream())
                .collect(groupingBy(match -> match.network().prefixLength(), TreeMap::new, toList()))
                .descendingMap()
                .values();
        for (List<Match> matches : narrowestFirst) {
            if (matches.size() == 1) {
                return Optional.of(matches.get(0));
            }
            // All but one of them are somebody else's place, and nothing says which.
            String pids = matches.stream().map(Match::pid).sorted().collect(joining(" and "));
            steps.accept(new Step(
                    STEP, matches.get(0).network().toString(), Status.FAILED, "not used, as it is listed in " + pids));
        }
        return Optional.empty();
    }
}
