package org.lisdiscovery.common.net;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * This host's uplinks, as far as the system tells.
 *
 * @param routed the interfaces that have a route through a router to the Internet or to a single host (a VPN client
 *     adds such a route for its server); empty if the routes cannot be read
 * @param pppoeSessions how many DSL lines the kernel has dialled
 */
record Uplinks(Optional<Set<String>> routed, long pppoeSessions) {
    /** Interface, destination, gateway, flags, references, uses, metric, mask. */
    private static final Pattern IPV4 = Pattern.compile(
            "(\\S+)\\s+(\\p{XDigit}{8})\\s+(?!0{8})\\p{XDigit}{8}(?:\\s+\\S+){4}\\s+(\\p{XDigit}{8})\\b");
    /** Destination and length, source and length, gateway, metric, references, uses, flags, interface. */
    private static final Pattern IPV6 =
            Pattern.compile("(\\p{XDigit}{32}) (\\p{XDigit}{2}) \\S+ \\S+ (?!0{32})\\S+(?: \\S+){4}\\s+(\\S+)");

    /** Reads the tables in a directory such as {@code /proc/net}. */
    static Uplinks read(Path tables) {
        Optional<Set<String>> routed = lines(tables.resolve("route"))
                .map(ipv4 -> Stream.concat(
                                ipv4.stream(), lines(tables.resolve("ipv6_route")).orElse(List.of()).stream())
                        .flatMap(line -> uplinkIn(line).stream())
                        .collect(Collectors.toSet()));
        // The first line is a heading.
        return new Uplinks(
                routed,
                lines(tables.resolve("pppoe")).orElse(List.of()).stream()
                        .skip(1)
                        .count());
    }

    private static Optional<String> uplinkIn(String line) {
        Matcher ipv4 = IPV4.matcher(line);
        if (ipv4.lookingAt()) {
            byte[] destination = ByteBuffer.allocate(4)
                    .order(ByteOrder.nativeOrder())
                    .putInt(HexFormat.fromHexDigits(ipv4.group(2)))
                    .array();
            return Optional.of(ipv4.group(1))
                    .filter(name -> leadsOut(destination, ipv4.group(3).equals("FFFFFFFF")));
        }
        Matcher ipv6 = IPV6.matcher(line);
        return ipv6.lookingAt()
                        && leadsOut(
                                HexFormat.of().parseHex(ipv6.group(1)),
                                ipv6.group(2).equals("80"))
                ? Optional.of(ipv6.group(3))
                : Optional.empty();
    }

    /** A route to a private network leads only to another part of the premises. */
    private static boolean leadsOut(byte[] destination, boolean singleHost) {
        return singleHost || Scope.of(IpAddresses.of(destination)) != Scope.PRIVATE;
    }

    private static Optional<List<String>> lines(Path file) {
        try {
            return Optional.of(Files.readAllLines(file, StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
