package org.lisdiscovery.domain.dhcp.internal;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lisdiscovery.common.net.IpAddresses;

/** The lease file of ISC dhclient, to which each new lease is appended. */
public final class DhclientLeases {
    private static final Pattern DATE = Pattern.compile("\\d (\\d{4})/(\\d\\d)/(\\d\\d) (\\d\\d:\\d\\d:\\d\\d)");
    private static final Pattern HEX_BYTE = Pattern.compile("\\p{XDigit}{1,2}");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:([0-3][0-7]{2})|(.))");

    /** A quoted value may hold escaped quotation marks: the length byte of a 34-character label is one. */
    private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*+)\"");

    private DhclientLeases() {}

    /** Returns the last lease of this interface and family. An earlier one may be from another network. */
    public static Optional<Lease> last(String text, String interfaceName, Family family) {
        String opening = family == Family.V4 ? "lease {" : "lease6 {";
        String ownInterface = "interface \"" + interfaceName + "\";";
        List<String> last = List.of();
        List<String> block = new ArrayList<>();
        for (String line : text.lines().map(String::strip).toList()) {
            if (line.equals("lease {") || line.equals("lease6 {")) {
                block = new ArrayList<>();
            }
            block.add(line);
            if (line.equals(ownInterface) && block.get(0).equals(opening)) {
                last = block;
            }
        }
        return last.isEmpty() ? Optional.empty() : Optional.of(read(last, family));
    }

    private static Lease read(List<String> block, Family family) {
        Map<InetAddress, Instant> expiry = new HashMap<>();
        Map<NameOption, byte[]> options = new EnumMap<>(NameOption.class);
        Optional<InetAddress> address = Optional.empty();
        long starts = 0;
        for (String line : block) {
            // What follows the last semicolon is a comment. A line without one opens a block, or is cut short.
            int end = line.endsWith(" {") ? line.length() - 2 : line.lastIndexOf(';');
            String[] words = line.substring(0, Math.max(0, end)).split(" ", 2);
            String value = words.length == 2 ? words[1] : "";
            Optional<Instant> until = Optional.empty();
            switch (words[0]) {
                case "fixed-address", "iaaddr" -> address = IpAddresses.tryParse(value);
                case "expire" -> until = time(value);
                case "starts" -> starts = Lease.seconds(value).orElse(0L);
                case "max-life" -> until = Lease.seconds(value).map(Instant.ofEpochSecond(starts)::plusSeconds);
                case "option" -> option(value, family, options);
                default -> {}
            }
            if (address.isPresent() && until.isPresent()) {
                expiry.put(address.get(), block.contains("released;") ? Instant.MIN : until.get());
            }
        }
        return new Lease(family, expiry, Names.of(options));
    }

    private static Optional<Instant> time(String text) {
        if (text.equals("never")) {
            return Optional.of(Instant.MAX);
        }
        Matcher date = DATE.matcher(text);
        try {
            return date.matches()
                    ? Optional.of(Instant.parse(date.replaceFirst("$1-$2-$3T$4Z")))
                    : Lease.seconds(text.replaceFirst("^epoch ", "")).map(Instant::ofEpochSecond);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static void option(String statement, Family family, Map<NameOption, byte[]> options) {
        String[] words = statement.split(" ", 2);
        if (words.length == 2) {
            NameOption.named(words[0], family).ifPresent(option -> options.put(option, value(words[1])));
        }
    }

    /**
     * Reads a value that is bare, quoted or in hexadecimal. dhclient chooses the form by the option's declared type.
     */
    static byte[] value(String text) {
        List<String> parts = List.of(text.split(":", -1));
        if (parts.size() > 1 && parts.stream().allMatch(HEX_BYTE.asMatchPredicate())) {
            ByteBuffer bytes = ByteBuffer.allocate(parts.size());
            parts.forEach(part -> bytes.put((byte) HexFormat.fromHexDigits(part)));
            return bytes.array();
        }
        Matcher quoted = QUOTED.matcher(text);
        String inner = quoted.lookingAt() ? quoted.group(1) : text;
        return ESCAPE.matcher(inner)
                .replaceAll(escape -> Matcher.quoteReplacement(
                        escape.group(1) == null
                                ? escape.group(2)
                                : Character.toString(Integer.parseInt(escape.group(1), 8))))
                .getBytes(StandardCharsets.ISO_8859_1);
    }
}
