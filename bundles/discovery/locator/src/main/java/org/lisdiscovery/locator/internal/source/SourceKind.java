package org.lisdiscovery.locator.internal.source;

import java.net.InetAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.AccessDomain;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.net.DomainNames;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;

/**
 * What differs between address sources and domain sources.
 *
 * @param noun what they find
 * @param check returns an item in its plain form, or throws an {@link IllegalArgumentException}
 * @param via the local address that an item was learnt from
 * @param text an item for people
 */
record SourceKind<T>(
        String noun, UnaryOperator<T> check, Function<T, Optional<InetAddress>> via, Function<T, String> text) {

    private static final int MAX_ITEMS = 32;

    static final SourceKind<HostAddress> ADDRESS = new SourceKind<>(
            "address", SourceKind::plain, HostAddress::via, item -> IpAddresses.format(item.address()));

    static final SourceKind<AccessDomain> DOMAIN = new SourceKind<>(
            "domain",
            item -> new AccessDomain(DomainNames.absolute(item.name()), item.kind(), item.via()),
            AccessDomain::via,
            AccessDomain::name);

    /** Checks the source's answer. The list may be the plugin's own class, so this runs on the source's thread. */
    SourceResult<T> validate(SourceCall<T> call, @Nullable List<T> answer, Set<InetAddress> tunnels) {
        if (answer == null) {
            return call.failure("returned null instead of a list");
        }
        Set<T> items = new LinkedHashSet<>();
        int seen = 0;
        for (T item : answer) {
            if (seen++ == MAX_ITEMS) {
                call.note("answer", Step.Status.WARNING, "only the first " + MAX_ITEMS + " items are used");
                break;
            }
            try {
                items.add(check.apply(item));
            } catch (RuntimeException e) {
                call.note("answer", Step.Status.FAILED, "ignored: " + (item == null ? "null" : Failures.describe(e)));
            }
        }
        var byTunnel = items.stream()
                .collect(Collectors.partitioningBy(
                        item -> via.apply(item).filter(tunnels::contains).isPresent()));
        String found = items.stream().map(text).distinct().collect(Collectors.joining(", "));
        List<Step> steps = items.isEmpty()
                ? call.stepsEndingWith(Step.Status.ABSENT, "no " + noun)
                : call.stepsEndingWith(Step.Status.OK, found);
        return new SourceResult<>(
                call.name(), byTunnel.getOrDefault(false, List.of()), byTunnel.getOrDefault(true, List.of()), steps);
    }

    private static HostAddress plain(HostAddress item) {
        if (Scope.of(item.address()) == Scope.UNUSABLE) {
            throw new IllegalArgumentException(IpAddresses.format(item.address()) + " is not a host's address");
        }
        return new HostAddress(IpAddresses.plain(item.address()), item.via());
    }
}
