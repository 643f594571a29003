package org.lisdiscovery.domain.dhcp.internal;

import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lisdiscovery.common.net.DomainNames;

/**
 * The names in one reply or lease.
 *
 * @param valid the names, in lower case with the final dot
 * @param malformed the options that are there but hold no name
 */
public record Names(Map<NameOption, String> valid, Set<NameOption> malformed) {
    /** Reads each option's bytes. */
    static Names of(Map<NameOption, byte[]> options) {
        Map<NameOption, String> valid = new EnumMap<>(NameOption.class);
        Set<NameOption> malformed = new HashSet<>();
        options.forEach((option, bytes) ->
                decode(bytes).ifPresentOrElse(name -> valid.put(option, name), () -> malformed.add(option)));
        return new Names(Map.copyOf(valid), Set.copyOf(malformed));
    }

    /** Reads DNS labels (RFC 5986 §3.1), or the plain text that a server sends when it does not know the option. */
    public static Optional<String> decode(byte[] bytes) {
        String raw = new String(bytes, StandardCharsets.ISO_8859_1);
        return labels(raw)
                .filter(DomainNames::isHostName)
                .or(() -> text(raw).filter(DomainNames::isHostName))
                .map(DomainNames::absolute);
    }

    /** Reads DNS labels. The root label may be missing, or followed by padding. */
    private static Optional<String> labels(String raw) {
        StringBuilder name = new StringBuilder();
        int at = 0;
        while (at < raw.length() && raw.charAt(at) != 0) {
            int end = at + 1 + raw.charAt(at);
            if (end > raw.length() || raw.substring(at + 1, end).contains(".")) {
                return Optional.empty();
            }
            name.append(raw, at + 1, end).append('.');
            at = end;
        }
        return isPadding(raw, at) ? Optional.of(name.toString()) : Optional.empty();
    }

    /** Reads plain text. Some servers end it with NUL, and some put a whole search list in option 15. */
    private static Optional<String> text(String raw) {
        int end = (raw + '\0').indexOf('\0');
        return isPadding(raw, end) ? Optional.of(raw.substring(0, end).split(" ", 2)[0]) : Optional.empty();
    }

    private static boolean isPadding(String raw, int from) {
        return raw.chars().skip(from).allMatch(c -> c == 0);
    }
}
