package org.lisdiscovery.common.sip;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells emergency requests from all others. It sees every call, so it makes one pass and one table lookup. */
public final class DialPlan {
    private static final String SOS = "urn:service:sos";
    private static final String TEST_SOS = "urn:service:test.sos";
    private static final String USER_DIALSTRING = ";user=dialstring";
    private static final String VISUAL_SEPARATORS = "-.() ";
    private static final int MAX_SERVICE = 128;
    /** No whole E.164 number is this short, so a plus and a country code before a dial string can mean nothing else. */
    private static final int MAX_INTERNATIONAL_DIGITS = 6;

    private static final Pattern COUNTRY_CODE = Pattern.compile("(?:[17]|[2-689]\\d\\d?)?");
    private static final Pattern DIAL_STRING = Pattern.compile("\\+?[0-9a-z*#]{1,32}");
    private static final Pattern PREFIX = Pattern.compile("\\+?[0-9*#]{0,16}");
    private static final Pattern SERVICE = Pattern.compile("urn:service:(?:test\\.)?sos(?:\\.[a-z0-9][a-z0-9-]*)*");

    private final Map<String, String> services;
    private final int longest;

    /** Takes the results of {@link #dialStrings} and {@link #prefix}. */
    public DialPlan(Map<String, String> dialStrings, List<String> prefixes) {
        Map<String, String> all = new HashMap<>(dialStrings);
        for (String prefix : prefixes) {
            dialStrings.forEach((dialled, service) -> all.putIfAbsent(prefix + dialled, service));
        }
        services = Map.copyOf(all);
        int listed = all.keySet().stream().mapToInt(String::length).max().orElse(0);
        longest = Math.max(listed, "+".length() + MAX_INTERNATIONAL_DIGITS) + "#".length();
    }

    /** Returns whether a service URN is one for tests (RFC 6881 §15). */
    public static boolean isTest(String service) {
        return isUnder(service, TEST_SOS);
    }

    /** Returns what is recognised while there is no usable configuration. */
    public static DialPlan builtIn() {
        return new DialPlan(dialStrings("911 112"), List.of());
    }

    /** Reads {@code DIGITS} and {@code DIGITS=URN} items, and returns the service of each dial string. */
    public static Map<String, String> dialStrings(String items) {
        Map<String, String> services = new HashMap<>();
        Stream.of(items.toLowerCase(Locale.ROOT).replaceAll(" ?= ?", "=").split(" ", -1))
                .filter(item -> !item.isEmpty())
                .forEach(item -> addDialString(item, services));
        return services;
    }

    /** Reads numbers for tests, as {@link #dialStrings} does. None may shadow a dial string of this plan. */
    public Map<String, String> testDialStrings(String items, List<String> prefixes) {
        if (items.contains("=")) {
            throw new IllegalArgumentException(
                    "a test dial string names no service: write only its number, such as 933");
        }
        Map<String, String> tests = dialStrings(items);
        for (String test : tests.keySet()) {
            if (Stream.concat(Stream.of(""), prefixes.stream())
                    .flatMap(prefix -> Stream.of("tel:" + prefix + test, "tel:+" + prefix + test))
                    .anyMatch(this::isEmergency)) {
                throw new IllegalArgumentException(test + " is also a way to dial one of dial.strings");
            }
        }
        tests.replaceAll((test, service) -> TEST_SOS);
        return tests;
    }

    public static String prefix(String text) {
        String prefix = withoutSeparators(text);
        if (prefix.isEmpty() || !PREFIX.matcher(prefix).matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a prefix, such as 9 or 0");
        }
        return prefix;
    }

    /** Returns as much of an emergency URN as is well-formed, in lower case. */
    private static String namedService(String urn) {
        Matcher service = SERVICE.matcher(
                urn.substring(0, Math.min(urn.length(), MAX_SERVICE)).toLowerCase(Locale.ROOT));
        return service.lookingAt() ? service.group() : SOS;
    }

    /** Returns whether a Request-URI is an emergency service URN or dial string. */
    public boolean isEmergency(String uri) {
        return isEmergencyUrn(uri) || dialledService(uri).isPresent();
    }

    /**
     * Returns the URN of the emergency service that a request is for, if it is a new emergency request: an INVITE, or
     * a MESSAGE to a URN (RFC 8876 §3).
     *
     * @param to the value of its To header
     * @param fromTrustedHop whether a URN in To counts. A hop that has routed the call leaves the URN only there, but
     *     a caller must not make any number an emergency by writing one.
     */
    public Optional<String> service(String method, String uri, String to, boolean fromTrustedHop) {
        boolean invite = method.equals("INVITE");
        if (!invite && !method.equals("MESSAGE")) {
            return Optional.empty();
        }
        Optional<String> service =
                isEmergencyUrn(uri) ? Optional.of(namedService(uri)) : invite ? dialledService(uri) : Optional.empty();
        if (service.isEmpty() && fromTrustedHop) {
            service = Optional.of(NameAddress.of(to).uri())
                    .filter(DialPlan::isEmergencyUrn)
                    .map(DialPlan::namedService);
        }
        return service.filter(found -> !NameAddress.isInDialog(to));
    }

    /** Returns the service URN that a sip, sips or tel URI dials, in whichever {@code phone-context}. */
    public Optional<String> dialledService(String uri) {
        String keys = keys(uri);
        // On many phones the hash key means "send", and some leave it in the number.
        return listed(keys)
                .or(() -> keys.endsWith("#") ? listed(keys.substring(0, keys.length() - 1)) : Optional.empty());
    }

    /** Returns the keys that a URI dials; none if it has no number, or one that is too long for a dial string. */
    public String keys(String uri) {
        int start = uri.indexOf(':') + 1;
        int end = uri.length();
        if (startsWith(uri, "sip:") || startsWith(uri, "sips:")) {
            int at = uri.indexOf('@');
            // Some phones send the number alone, as in sip:911. With dots it is an IPv4 address.
            if (at < 0 && uri.substring(0, (uri + ";").indexOf(';')).contains(".")) {
                return "";
            }
            end = at < 0 ? end : at;
        } else if (!startsWith(uri, "tel:")) {
            return "";
        }
        return dialled(uri, start, end);
    }

    /** Looks a number up as it is, and then as one that a PBX has turned into +911 or +1911. */
    private Optional<String> listed(String keys) {
        String service = services.get(keys);
        if (keys.startsWith("+") && keys.length() <= 1 + MAX_INTERNATIONAL_DIGITS) {
            for (int end = 1; service == null && end < keys.length(); end++) {
                service =
                        COUNTRY_CODE.matcher(keys).region(1, end).matches() ? services.get(keys.substring(end)) : null;
            }
        }
        return Optional.ofNullable(service);
    }

    private static boolean isEmergencyUrn(String uri) {
        return isUnder(uri, SOS) || isUnder(uri, TEST_SOS);
    }

    /** Returns the keys that were pressed, or none if they are too many for a dial string. */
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
        return keys.length() > longest ? "" : keys.toString();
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
