package org.lisdiscovery.sip.internal;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells emergency Request-URIs from all others. It sees every call, so it makes one pass and one table lookup. */
final class Recognizer {
    private static final String SOS = "urn:service:sos";
    private static final String TEST_SOS = "urn:service:test.sos";
    private static final String USER_DIALSTRING = ";user=dialstring";
    private static final String VISUAL_SEPARATORS = "-.() ";
    private static final int MAX_SERVICE = 128;
    private static final Pattern DIAL_STRING = Pattern.compile("\\+?[0-9a-z*#]{1,32}");
    private static final Pattern PREFIX = Pattern.compile("\\+?[0-9*#]{0,16}");
    private static final Pattern SERVICE = Pattern.compile("urn:service:(?:test\\.)?sos(?:\\.[a-z0-9][a-z0-9-]*)*");

    private final Map<String, String> services;
    private final int longest;

    /** Takes the results of {@link #dialStrings} and {@link #prefix}. */
    Recognizer(Map<String, String> dialStrings, List<String> prefixes) {
        Map<String, String> all = new HashMap<>(dialStrings);
        for (String prefix : prefixes) {
            dialStrings.forEach((dialled, service) -> all.putIfAbsent(prefix + dialled, service));
        }
        services = Map.copyOf(all);
        longest = all.keySet().stream().mapToInt(String::length).max().orElse(0);
    }

    /** Returns what is recognised while there is no usable configuration. */
    static Recognizer builtIn() {
        return new Recognizer(dialStrings("911 112"), List.of());
    }

    /** Reads {@code DIGITS} and {@code DIGITS=URN} items, and returns the service of each dial string. */
    static Map<String, String> dialStrings(String items) {
        Map<String, String> services = new HashMap<>();
        Stream.of(items.toLowerCase(Locale.ROOT).replaceAll(" ?= ?", "=").split(" ", -1))
                .filter(item -> !item.isEmpty())
                .forEach(item -> addDialString(item, services));
        return services;
    }

    static String prefix(String text) {
        String prefix = withoutSeparators(text);
        if (prefix.isEmpty() || !PREFIX.matcher(prefix).matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a prefix, such as 9 or 0");
        }
        return prefix;
    }

    /** Returns as much of an emergency URN as is well-formed, in lower case. */
    static String namedService(String urn) {
        Matcher service = SERVICE.matcher(
                urn.substring(0, Math.min(urn.length(), MAX_SERVICE)).toLowerCase(Locale.ROOT));
        return service.lookingAt() ? service.group() : SOS;
    }

    boolean isEmergency(String uri) {
        return isUnder(uri, SOS)
                || isUnder(uri, TEST_SOS)
                || dialledService(uri).isPresent();
    }

    /** Returns the service URN that a sip, sips or tel URI dials, in whichever {@code phone-context}. */
    Optional<String> dialledService(String uri) {
        int start = uri.indexOf(':') + 1;
        int end = -1;
        if (startsWith(uri, "sip:") || startsWith(uri, "sips:")) {
            end = uri.indexOf('@');
        } else if (startsWith(uri, "tel:")) {
            end = uri.length();
        }
        return end < 0 ? Optional.empty() : Optional.ofNullable(services.get(dialled(uri, start, end)));
    }

    /** Returns the keys that were pressed, or enough of them to tell that they are too many. */
    private String dialled(String uri, int start, int end) {
        StringBuilder keys = new StringBuilder(longest + 1);
        boolean dialString = isDialString(uri, end);
        int position = start;
        while (position < end && keys.length() <= longest) {
            boolean escaped = isEscape(uri, position, end);
            char key = Character.toLowerCase(
                    escaped ? (char) HexFormat.fromHexDigits(uri, position + 1, position + 3) : uri.charAt(position));
            position += escaped ? 3 : 1;
            // RFC 4967 §4: P is a pause, and what follows X is sent after the call has been answered.
            boolean timing = dialString && (key == 'p' || key == 'x') && keys.length() > 0;
            if (key == ';' || key == ':' || (timing && key == 'x')) {
                break;
            }
            if (!timing && VISUAL_SEPARATORS.indexOf(key) < 0) {
                keys.append(key);
            }
        }
        return keys.toString();
    }

    private static boolean isEscape(String uri, int position, int end) {
        return uri.charAt(position) == '%'
                && position + 2 < end
                && HexFormat.isHexDigit(uri.charAt(position + 1))
                && HexFormat.isHexDigit(uri.charAt(position + 2));
    }

    private static boolean isDialString(String uri, int hostStart) {
        for (int i = uri.indexOf(';', hostStart); i >= 0; i = uri.indexOf(';', i + 1)) {
            if (uri.regionMatches(true, i, USER_DIALSTRING, 0, USER_DIALSTRING.length())) {
                return true;
            }
        }
        return false;
    }

    /** Compares by label, without regard to case (RFC 5031 §3). */
    private static boolean isUnder(String uri, String service) {
        int end = service.length();
        return startsWith(uri, service)
                && (uri.length() == end
                        || uri.charAt(end) == ';'
                        || (uri.charAt(end) == '.' && uri.length() > end + 1));
    }

    private static boolean startsWith(String uri, String prefix) {
        return uri.regionMatches(true, 0, prefix, 0, prefix.length());
    }

    private static void addDialString(String item, Map<String, String> services) {
        String[] halves = item.split("=", 2);
        String dialled = withoutSeparators(halves[0]);
        String service = halves.length == 2 ? halves[1] : SOS;
        if (!DIAL_STRING.matcher(dialled).matches()) {
            throw new IllegalArgumentException(
                    "'" + item + "' is not a dial string, such as 911 or 110=urn:service:sos.police");
        }
        if (!SERVICE.matcher(service).matches()) {
            throw new IllegalArgumentException(
                    "'" + service + "' is not " + SOS + ", " + TEST_SOS + " or a sub-service of them");
        }
        String earlier = services.put(dialled, service);
        if (earlier != null && !earlier.equals(service)) {
            throw new IllegalArgumentException(dialled + " is listed for both " + earlier + " and " + service);
        }
    }

    private static String withoutSeparators(String text) {
        return text.replaceAll("[" + VISUAL_SEPARATORS + "]", "");
    }
}
