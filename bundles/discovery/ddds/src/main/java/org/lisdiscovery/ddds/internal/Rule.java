package org.lisdiscovery.ddds.internal;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import org.lisdiscovery.dns.RecordResolver.Naptr;

/** One NAPTR record, read for one service (RFC 4848 §4.4). */
sealed interface Rule {
    /** Reads a record for a service and protocol such as {@code LIS:HELD}. */
    static Rule of(Naptr record, String service) {
        if (!offers(record.service(), service)) {
            return new Unusable("it does not offer " + service);
        }
        boolean hasRegexp = !record.regexp().isEmpty();
        boolean hasReplacement = !record.replacement().equals(".");
        if (hasRegexp && hasReplacement) {
            return new Unusable("it has both a regexp and a replacement");
        }
        return switch (record.flags().toLowerCase(Locale.ROOT)) {
            case "u" -> terminal(record.regexp());
            case "" ->
                hasReplacement
                        ? new Delegation(record.replacement())
                        : new Unusable("it has neither the flag u nor a replacement");
            case "s", "a" -> new Unusable("it leads to a host, and only a URI (flag u) can be used");
            default -> new Unusable("its flag is unknown");
        };
    }

    /** A record lists one service and any number of protocols (RFC 4848 §4.5). */
    private static boolean offers(String offered, String wanted) {
        if (offered.equals(wanted)) {
            return true;
        }
        List<String> has = tags(offered);
        List<String> needs = tags(wanted);
        return has.get(0).equals(needs.get(0))
                && has.subList(1, has.size()).containsAll(needs.subList(1, needs.size()));
    }

    private static List<String> tags(String service) {
        return List.of(service.toLowerCase(Locale.ROOT).split(":", -1));
    }

    private static Rule terminal(String regexp) {
        try {
            return new Terminal(Rewrite.uri(regexp));
        } catch (IllegalArgumentException e) {
            return new Unusable(String.valueOf(e.getMessage()));
        }
    }

    /** The service is at this URI. */
    record Terminal(URI uri) implements Rule {}

    /** The NAPTR records of another name say where the service is. */
    record Delegation(String name) implements Rule {}

    /** The record is passed over. */
    record Unusable(String reason) implements Rule {}
}
