package org.lisdiscovery.locator.internal.source;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lisdiscovery.api.source.AccessDomain;
import org.lisdiscovery.api.source.AddressSource;
import org.lisdiscovery.api.source.DomainSource;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.api.source.Proximity;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.spi.LocatorStatus;

/** The installed sources of this host's domains and addresses. They come and go at any moment. */
public final class HostSources implements AutoCloseable {
    private final Supplier<Set<InetAddress>> tunnels;
    private final Timeouts timeouts;
    private final List<Entry<AccessDomain>> domainSources = new CopyOnWriteArrayList<>();
    private final List<Entry<HostAddress>> addressSources = new CopyOnWriteArrayList<>();

    /**
     * Starts with no source.
     *
     * @param tunnels gives the local addresses that belong to tunnels
     */
    public HostSources(Supplier<Set<InetAddress>> tunnels, Timeouts timeouts) {
        this.tunnels = tunnels;
        this.timeouts = timeouts;
    }

    public void addAddressSource(AddressSource source, Map<String, ?> properties) {
        SourceLabel label = SourceLabel.of(source, properties);
        addressSources.add(new Entry<>(
                source, new SourceRunner<>(label, SourceKind.ADDRESS, source::addresses, tunnels, timeouts)));
    }

    public void addDomainSource(DomainSource source, Map<String, ?> properties) {
        SourceLabel label = SourceLabel.of(source, properties);
        domainSources.add(
                new Entry<>(source, new SourceRunner<>(label, SourceKind.DOMAIN, source::domains, tunnels, timeouts)));
    }

    public void removeAddressSource(AddressSource source) {
        remove(addressSources, source);
    }

    public void removeDomainSource(DomainSource source) {
        remove(domainSources, source);
    }

    /**
     * Prepares one poll of the sources that are installed now.
     *
     * @param selected the names to use; all if empty
     * @param limit how long each source may take
     */
    public SourcePoll poll(Set<String> selected, Duration limit) {
        return new SourcePoll(inOrder(domainSources), inOrder(addressSources), selected, limit);
    }

    public List<LocatorStatus.Source> describe(Set<String> selected) {
        return Stream.concat(
                        inOrder(domainSources).stream().map(runner -> describe(runner, "domain", selected)),
                        inOrder(addressSources).stream()
                                .map(runner ->
                                        describe(runner, words(runner.label().proximity()) + " address", selected)))
                .toList();
    }

    private static String words(Proximity proximity) {
        return proximity.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static LocatorStatus.Source describe(SourceRunner<?> runner, String gives, Set<String> selected) {
        return new LocatorStatus.Source(
                runner.label().name(), gives, runner.label().isIn(selected), runner.lastResult());
    }

    /** Gives up the calls that are under way. */
    public void abandon(String reason) {
        domainSources.forEach(entry -> entry.runner.abandon(reason));
        addressSources.forEach(entry -> entry.runner.abandon(reason));
    }

    @Override
    public void close() {
        domainSources.forEach(entry -> entry.runner.close());
        addressSources.forEach(entry -> entry.runner.close());
    }

    private static <T> List<SourceRunner<T>> inOrder(List<Entry<T>> entries) {
        return entries.stream()
                .map(Entry::runner)
                .sorted(Comparator.comparing(SourceRunner::label))
                .toList();
    }

    /** Compares by identity, because a plugin's {@code equals} might throw or block. */
    private static <T> void remove(List<Entry<T>> entries, Object source) {
        for (Entry<T> entry : entries) {
            if (entry.service == source) {
                entries.removeIf(other -> other.runner == entry.runner);
                entry.runner.close();
                return;
            }
        }
    }

    private record Entry<T>(Object service, SourceRunner<T> runner) {}
}
