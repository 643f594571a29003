package org.lisdiscovery.locator.internal.source;

import java.net.InetAddress;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.lisdiscovery.api.source.AccessDomain;
import org.lisdiscovery.api.source.HostAddress;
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

    static final SourceKind<HostAddress> ADDRESS = new SourceKind<>(
            "address", SourceKind::plain, HostAddress::via, item -> IpAddresses.format(item.address()));

    static final SourceKind<AccessDomain> DOMAIN = new SourceKind<>(
            "domain",
            item -> new AccessDomain(DomainNames.absolute(item.name()), item.kind(), item.via()),
            AccessDomain::via,
            AccessDomain::name);

    private static HostAddress plain(HostAddress item) {
        if (Scope.of(item.address()) == Scope.UNUSABLE) {
            throw new IllegalArgumentException(IpAddresses.format(item.address()) + " is not a host's address");
        }
        return new HostAddress(IpAddresses.plain(item.address()), item.via());
    }
}
