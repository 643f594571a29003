package org.lisdiscovery.held.internal;

import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.WebUris;
import org.lisdiscovery.held.KnownLis;
import org.lisdiscovery.held.KnownLisProvider;

/** Finds the operator's settings for a LIS by its URI. */
final class KnownLisRegistry {
    private final List<KnownLisProvider> providers = new CopyOnWriteArrayList<>();

    void add(KnownLisProvider provider) {
        providers.add(provider);
    }

    void remove(KnownLisProvider provider) {
        providers.remove(provider);
    }

    /**
     * Merges the files that name this LIS: a switch is on if any file turns it on, and an identity comes from the first
     * file, in order of name, that has one.
     */
    Optional<KnownLis> find(URI lis) {
        if (providers.isEmpty()) {
            return Optional.empty();
        }
        String wanted = normalised(lis);
        return providers.stream()
                .flatMap(provider -> provider.current().stream())
                .filter(known -> normalised(known.uri()).equals(wanted))
                .sorted(Comparator.comparing(KnownLis::file))
                .reduce((first, other) -> new KnownLis(
                        first.file(),
                        first.uri(),
                        first.networks(),
                        first.echoWaived() || other.echoWaived(),
                        first.hostUri().or(other::hostUri),
                        first.hostMac().or(other::hostMac),
                        first.sendsAssertedUser() || other.sendsAssertedUser()));
    }

    /** Spellings that lead to the same request on the wire are the same LIS (RFC 3986 §6.2.3). */
    private static String normalised(URI uri) {
        String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
        String written = WebUris.host(uri).orElse("");
        String name = written.endsWith(".") ? written.substring(0, written.length() - 1) : written;
        String host = IpAddresses.tryParse(name).map(IpAddresses::formatHost).orElse(name.toLowerCase(Locale.ROOT));
        int port = WebUris.port(uri).orElse(scheme.equals("https") ? 443 : 80);
        String path = uri.getRawPath() == null || uri.getRawPath().isEmpty() ? "/" : uri.getRawPath();
        return scheme + "://" + host + ":" + port + path + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
    }
}
