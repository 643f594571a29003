package org.lisdiscovery.testkit;

import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * An HTTP request that a {@link TestLis} received.
 *
 * @param connection which connection it came on, counted from 1
 * @param peer where that connection came from
 * @param method such as {@code POST}
 * @param path with its query, if it has one
 * @param headers by their names in lower case
 * @param body read as UTF-8
 */
public record LisRequest(
        int connection, InetSocketAddress peer, String method, String path, Map<String, String> headers, String body) {
    /** Copies the map. */
    public LisRequest {
        headers = Map.copyOf(headers);
    }

    /** Returns a header's value, whatever the case of its name. */
    public Optional<String> header(String name) {
        return Optional.ofNullable(headers.get(name.toLowerCase(Locale.ROOT)));
    }
}
