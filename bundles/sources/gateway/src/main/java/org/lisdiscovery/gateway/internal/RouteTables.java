package org.lisdiscovery.gateway.internal;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lisdiscovery.common.net.IpAddresses;

/** Picks the default routes out of each system's routing table. Any other line is passed over. */
public final class RouteTables {
    private static final int UP_AND_GATEWAY = 0x0003;
    /** Interface, destination, gateway, flags, references, uses, metric, mask. */
    private static final Pattern LINUX_IPV4 = Pattern.compile(
            "(\\S+)\\s+0{8}\\s+(\\p{XDigit}{8})\\s+(\\p{XDigit}{4})\\s+\\d+\\s+\\d+\\s+(-?\\d{1,10})\\s+0{8}\\b");
    /** Destination and length, source and length, gateway, metric, references, uses, flags, interface. */
    private static final Pattern LINUX_IPV6 = Pattern.compile(
            "0{32} 00 \\S+ \\S+ (\\p{XDigit}{32}) (\\p{XDigit}{8}) \\S+ \\S+ (\\p{XDigit}{8})\\s+(\\S+)");
    // Windows translates every word, so only numbers are matched. A persistent route lacks the interface's address.
    private static final Pattern WINDOWS_IPV4 =
            Pattern.compile("\\s*0\\.0\\.0\\.0\\s+0\\.0\\.0\\.0\\s+([\\d.]+)\\s+(\\d+\\.[\\d.]+)\\s+(\\d{1,10})\\s*");
    private static final Pattern WINDOWS_IPV6 =
            Pattern.compile("\\s*([1-9]\\d{0,8})\\s+(\\d{1,10})\\s+::/0\\s+(\\S+)\\s*");

    private RouteTables() {}

    /** Reads {@code /proc/net/route}, whose addresses are in the machine's byte order, or {@code ipv6_route}. */
    public static List<DefaultRoute> linux(Stream<String> lines, ByteOrder order) {
        return lines.flatMap(line -> linuxIpv4(line, order).or(() -> linuxIpv6(line)).stream())
                .toList();
    }

    private static Optional<DefaultRoute> linuxIpv4(String line, ByteOrder order) {
        Matcher row = LINUX_IPV4.matcher(line);
        if (!row.lookingAt() || !isUsable(row.group(3))) {
            return Optional.empty();
        }
        byte[] gateway = ByteBuffer.allocate(4)
                .order(order)
                .putInt(HexFormat.fromHexDigits(row.group(2)))
                .array();
        // Some kernels print the unsigned metric as a signed number.
        long metric = Long.parseLong(row.group(4)) & 0xffff_ffffL;
        return Optional.of(new DefaultRoute(IpAddresses.of(gateway), row.group(1), metric));
    }

    private static Optional<DefaultRoute> linuxIpv6(String line) {
        Matcher row = LINUX_IPV6.matcher(line);
        if (!row.lookingAt() || !isUsable(row.group(3))) {
            return Optional.empty();
        }
        InetAddress gateway = IpAddresses.of(HexFormat.of().parseHex(row.group(1)));
        return Optional.of(new DefaultRoute(gateway, row.group(4), HexFormat.fromHexDigitsToLong(row.group(2))));
    }

    private static boolean isUsable(String flags) {
        return (HexFormat.fromHexDigits(flags) & UP_AND_GATEWAY) == UP_AND_GATEWAY;
    }

    /** Reads the output of {@code netstat -rn} on macOS, which has no metric but lists the preferred route first. */
    public static List<DefaultRoute> macOs(String output) {
        List<DefaultRoute> routes = new ArrayList<>();
        int deviceColumn = -1;
        for (String line : output.lines().toList()) {
            List<String> row = List.of(line.strip().split("\\s+", -1));
            if (row.contains("Netif")) {
                deviceColumn = row.indexOf("Netif");
            } else if (row.get(0).equals("default") && deviceColumn > 2 && deviceColumn < row.size()) {
                String device = row.get(deviceColumn);
                IpAddresses.tryParse(row.get(1))
                        .filter(gateway ->
                                row.get(2).contains("U") && row.get(2).contains("G"))
                        .ifPresent(gateway -> routes.add(new DefaultRoute(gateway, device, routes.size())));
            }
        }
        return routes;
    }

    /** Reads the output of {@code route print} on Windows, in any language. */
    public static List<DefaultRoute> windows(String output) {
        List<DefaultRoute> routes = new ArrayList<>();
        for (String line : output.lines().toList()) {
            Matcher ipv4 = WINDOWS_IPV4.matcher(line);
            Matcher ipv6 = WINDOWS_IPV6.matcher(line);
            if (ipv4.matches()) {
                route(ipv4.group(1), ipv4.group(2), ipv4.group(3)).ifPresent(routes::add);
            } else if (ipv6.matches()) {
                route(ipv6.group(3), ipv6.group(1), ipv6.group(2)).ifPresent(routes::add);
            }
        }
        return routes;
    }

    private static Optional<DefaultRoute> route(String gateway, String device, String metric) {
        return IpAddresses.tryParse(gateway).map(address -> new DefaultRoute(address, device, Long.parseLong(metric)));
    }
}
