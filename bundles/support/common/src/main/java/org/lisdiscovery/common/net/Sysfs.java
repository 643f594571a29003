package org.lisdiscovery.common.net;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Linux's description of the interfaces.
 *
 * @param root a directory for each interface, as in {@code /sys/class/net}
 */
record Sysfs(Path root) {
    static final Sysfs SYSTEM = new Sysfs(Path.of("/sys/class/net"));

    // The hardware types of linux/if_arp.h.
    private static final String ETHERNET = "1";
    private static final String PPP = "512";
    /** IP in IP, IP in IPv6, 6in4, GRE, GRE in IPv6, and "none", which tun, WireGuard and xfrm devices have. */
    private static final Set<String> TUNNEL_TYPES = Set.of("768", "769", "776", "778", "823", "65534");

    private static final Pattern ETHERNET_TUNNEL = Pattern.compile("(?m)^DEVTYPE=(?:vxlan|geneve|l2tpeth)$");

    /**
     * Returns an interface's kind, or nothing if sysfs does not describe it. The index and the address must match,
     * since a process that has entered a network namespace without mounting {@code /sys} again sees another namespace's
     * interfaces.
     *
     * @param hardwareAddress empty if the interface has none
     */
    Optional<LinkKind> kind(String name, int index, byte[] hardwareAddress) {
        try {
            Path link = root.resolve(name);
            String type = read(link, "type");
            boolean same = read(link, "ifindex").equals(String.valueOf(index))
                    && (!type.equals(ETHERNET)
                            || read(link, "address")
                                    .equals(HexFormat.ofDelimiter(":").formatHex(hardwareAddress)));
            return same ? Optional.of(kind(link, type)) : Optional.empty();
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static LinkKind kind(Path link, String type) throws IOException {
        if (type.equals(PPP)) {
            return LinkKind.PPP;
        }
        if (ETHERNET_TUNNEL.matcher(read(link, "uevent")).find()) {
            return LinkKind.TUNNEL;
        }
        if (restsOnHardware(link)) {
            return LinkKind.HARDWARE;
        }
        if (TUNNEL_TYPES.contains(type)) {
            return LinkKind.TUNNEL;
        }
        if (Files.exists(link.resolve("tun_flags"))) {
            return LinkKind.TAP;
        }
        return Files.exists(link.resolve("bridge")) ? LinkKind.VIRTUAL_BRIDGE : LinkKind.OTHER;
    }

    /** The kernel links a bridge, bond or VLAN to the devices below it, and allows no loop among them. */
    private static boolean restsOnHardware(Path link) {
        String[] entries = link.toFile().list();
        return entries != null
                && Stream.of(entries)
                        .anyMatch(entry -> entry.equals("device")
                                || (entry.startsWith("lower_") && restsOnHardware(link.resolve(entry))));
    }

    private static String read(Path link, String attribute) throws IOException {
        return Files.readString(link.resolve(attribute), StandardCharsets.ISO_8859_1)
                .strip();
    }
}
