package org.lisdiscovery.places.internal.match;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lisdiscovery.api.MacAddress;
import org.lisdiscovery.common.place.CellDamage;

/**
 * Gives MAC addresses, switches and ports one spelling each, for the file and for callers alike. A MAC address becomes
 * twelve lower-case digits. A placeholder becomes the empty string.
 */
public final class HardwareIds {
    /** The fewest digits before a star: the maker's prefix. */
    public static final int SHORTEST_PREFIX = 6;

    private static final Pattern PAIRS = Pattern.compile("\\p{XDigit}{2}(?:[:.-]?\\p{XDigit}{2}){5}");
    private static final Pattern UNPADDED = Pattern.compile("\\p{XDigit}{1,2}(?:[:-]\\p{XDigit}{1,2}){5}");
    private static final Pattern SPACED = Pattern.compile(
            "(?<![^ ,;])\\p{XDigit}{2}(?: \\p{XDigit}{2}){4} (?:\\p{XDigit}{2}|\\p{XDigit}?\\*)(?![^ ,;/])");
    private static final Pattern WILDCARD =
            Pattern.compile("(\\p{XDigit}{2}(?:[:.-]?\\p{XDigit}{2}){2,4}(?:[:.-]?\\p{XDigit})?)[:.-]?\\*{1,2}");
    private static final Pattern NEARLY_MAC =
            Pattern.compile("\\w{1,3}(?:[:-][\\w*]{1,3}){4,6}(?<![g-z]{2})|\\d{9,11}|\\p{XDigit}{4}(?:\\.\\w{3,5}){2}");
    private static final Pattern HEX_START = Pattern.compile("\\p{XDigit}{1,4}[:.-]\\p{XDigit}{1,4}[:.-]|\\d++$");
    private static final Pattern PORT_ALONE =
            Pattern.compile("(?:(?:gi|fa|te|[a-z]*ethernet) ?|[gx]e-)\\d++(?:/\\d++){1,2}");
    private static final Pattern PORT_TYPE = Pattern.compile(
            "(?:(g|gig|gigabitethernet)|(f|fastethernet)|(tengige|tengigabitethernet)|(e|et|ethernet))(?=\\d)");
    private static final List<String> SHORT_TYPES = List.of("gi", "fa", "te", "eth");
    private static final Pattern STARTS_PORT = Pattern.compile("(?!\\d{1,3}/)[^/]++/");
    private static final int MAX_LENGTH = 255;

    private HardwareIds() {}

    public static String of(MacAddress address) {
        return real(digitsOf(address.toString()));
    }

    /** Spells a chassis id: a MAC address, or any name in lower case. */
    public static String chassis(String text) {
        return digits(text).map(HardwareIds::real).orElseGet(() -> text.strip().toLowerCase(Locale.ROOT));
    }

    /** Spells a port. A switch's configuration has the long name of its type, and LLDP often the short one. */
    public static String port(String chassisId, String portId) {
        String port = digits(portId).orElseGet(() -> portId.replace(" ", "").toLowerCase(Locale.ROOT));
        Matcher type = PORT_TYPE.matcher(port);
        if (digits(portId).isEmpty() && type.lookingAt()) {
            int group = 1;
            while (type.group(group) == null) {
                group++;
            }
            port = SHORT_TYPES.get(group - 1) + port.substring(type.end());
        }
        String chassis = chassis(chassisId);
        // No cell holds a line break, so a caller cannot move the border between the two.
        return chassis.isEmpty() || port.isEmpty() ? "" : chassis + "\n" + port;
    }

    static String macCell(String text) {
        return real(digits(text).orElseThrow(() -> notAMac(text)));
    }

    /** Returns a BSSID, or the digits before its star. */
    static String accessPointCell(String text) {
        Matcher wildcard = WILDCARD.matcher(text);
        return text.endsWith("*") && wildcard.matches() ? digitsOf(wildcard.group(1)) : macCell(text);
    }

    static String switchCell(String text) {
        checkChassis(text);
        return chassis(text);
    }

    static String portCell(String text) {
        int slash = text.indexOf('/');
        CellDamage.checkCode(text);
        if (slash <= 0
                || slash == text.length() - 1
                || text.length() > 2 * MAX_LENGTH
                || PORT_ALONE.matcher(text.toLowerCase(Locale.ROOT)).matches()) {
            throw new IllegalArgumentException("a port is written CHASSIS/PORT, such as 02:00:00:bb:00:01/Gi1/0/7");
        }
        checkChassis(text.substring(0, slash).strip());
        return port(text.substring(0, slash).strip(), text.substring(slash + 1).strip());
    }

    static List<String> splitMacs(String cell) {
        return MatchColumn.words(joinOctets(cell));
    }

    /** A name may have spaces if the cell has a comma or a semicolon. */
    static List<String> splitSwitches(String cell) {
        boolean punctuated = cell.contains(",") || cell.contains(";");
        List<String> switches = new ArrayList<>();
        for (String part : MatchColumn.parts(joinOctets(cell))) {
            List<String> words = MatchColumn.words(part);
            boolean name =
                    punctuated && words.stream().allMatch(word -> digits(word).isEmpty());
            switches.addAll(name ? List.of(part) : words);
        }
        return switches;
    }

    /** A space separates only before another {@code CHASSIS/}, so that "Port 7" stays whole. */
    static List<String> splitPorts(String cell) {
        List<String> ports = new ArrayList<>();
        for (String part : MatchColumn.parts(joinOctets(cell))) {
            StringBuilder port = new StringBuilder();
            boolean hasSlash = false;
            for (String word : MatchColumn.words(part)) {
                if (hasSlash
                        && STARTS_PORT.matcher(word).lookingAt()
                        && !port.toString().endsWith("/ ")) {
                    ports.add(port.toString().strip());
                    port.setLength(0);
                }
                hasSlash |= word.contains("/");
                port.append(word).append(' ');
            }
            ports.add(port.toString().strip());
        }
        return ports;
    }

    private static void checkChassis(String text) {
        CellDamage.checkCode(text);
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("a chassis id has at most " + MAX_LENGTH + " characters");
        }
        if (digits(text).isEmpty()
                && HEX_START.matcher(text).lookingAt()
                && NEARLY_MAC.matcher(text).matches()) {
            throw notAMac(text);
        }
    }

    private static IllegalArgumentException notAMac(String text) {
        CellDamage.checkWholeCode(text);
        return new IllegalArgumentException(
                CellDamage.isDigits(text) && text.length() < 12
                        ? "a spreadsheet may have dropped a MAC address's leading zeros: " + CellDamage.RETYPE
                        : "a MAC address has twelve hexadecimal digits, as 02:00:00:aa:01:02 has");
    }

    private static String joinOctets(String cell) {
        return cell.indexOf(' ') < 0
                ? cell
                : SPACED.matcher(cell).replaceAll(mac -> mac.group().replace(' ', ':'));
    }

    private static Optional<String> digits(String text) {
        if (PAIRS.matcher(text).matches()) {
            return Optional.of(digitsOf(text));
        }
        // BSD and macOS leave out an octet's leading zero.
        return UNPADDED.matcher(text).matches()
                ? Optional.of(digitsOf(text.replaceAll("\\b(\\w)\\b", "0$1")))
                : Optional.empty();
    }

    private static String digitsOf(String text) {
        return text.replace(":", "").replace("-", "").replace(".", "").toLowerCase(Locale.ROOT);
    }

    private static String real(String digits) {
        return digits.equals("000000000000") || digits.equals("ffffffffffff") ? "" : digits;
    }
}
