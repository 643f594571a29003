package org.lisdiscovery.common.net;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs {@code ip} to learn what Linux tells only over netlink, which Java 17 cannot use. No packet is sent. */
final class IpCommand {
    private static final List<String> PATHS =
            List.of("/usr/sbin/ip", "/sbin/ip", "/usr/bin/ip", "/bin/ip", "/run/current-system/sw/bin/ip");
    private static final int LIMIT_SECONDS = 2;
    private static final Pattern DEVICE = Pattern.compile("\\sdev (\\S+)");
    /** The link type, and the kind if the device is virtual. A backslash stands for a line break. */
    private static final Pattern LINK =
            Pattern.compile("link/(\\w+)[^\\\\]*(?:\\\\\\s+(?!altname|alias)(tun type tap|\\w+))?");

    private static final Set<String> TUNNEL_TYPES = Set.of("none", "ipip", "tunnel6", "sit", "gre", "gre6");
    private static final Set<String> ETHERNET_TUNNELS = Set.of("vxlan", "geneve", "gretap", "ip6gretap");

    private IpCommand() {}

    /** Returns the interface that a packet leaves by, under every routing rule; nothing if {@code ip} cannot tell. */
    static Optional<String> routeDevice(InetAddress remote, Optional<InetAddress> local) {
        List<String> arguments = new ArrayList<>(List.of("route", "get", IpAddresses.format(remote)));
        local.ifPresent(address -> arguments.addAll(List.of("from", IpAddresses.format(address))));
        return run(arguments).map(DEVICE::matcher).filter(Matcher::find).map(found -> found.group(1));
    }

    /** Returns an interface's kind; nothing if {@code ip} cannot tell. */
    static Optional<LinkKind> kind(String name) {
        return links("dev", name).map(IpCommand::kindIn).map(kind -> {
            boolean hasHardwarePort = kind == LinkKind.VIRTUAL_BRIDGE
                    && links("master", name).stream()
                            .flatMap(String::lines)
                            .anyMatch(port -> kindIn(port) == LinkKind.HARDWARE);
            return hasHardwarePort ? LinkKind.HARDWARE : kind;
        });
    }

    /** Reads a line of {@code ip -oneline -details link}. */
    static LinkKind kindIn(String line) {
        Matcher link = LINK.matcher(line);
        if (!link.find()) {
            return LinkKind.OTHER;
        }
        if (link.group(1).equals("ppp")) {
            return LinkKind.PPP;
        }
        String kind = link.group(2);
        if (kind == null || kind.endsWith("_slave") || kind.equals("vlan") || kind.equals("bond")) {
            return LinkKind.HARDWARE;
        }
        if (TUNNEL_TYPES.contains(link.group(1)) || ETHERNET_TUNNELS.contains(kind)) {
            return LinkKind.TUNNEL;
        }
        return switch (kind) {
            case "tun type tap" -> LinkKind.TAP;
            case "bridge" -> LinkKind.VIRTUAL_BRIDGE;
            default -> LinkKind.OTHER;
        };
    }

    private static Optional<String> links(String selector, String name) {
        return run(List.of("-details", "link", "show", selector, name));
    }

    private static Optional<String> run(List<String> arguments) {
        return PATHS.stream()
                .filter(path -> Files.isExecutable(Path.of(path)))
                .findFirst()
                .flatMap(program -> output(Stream.concat(Stream.of(program, "-oneline"), arguments.stream())
                        .toList()));
    }

    private static Optional<String> output(List<String> command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (InputStream output = process.getInputStream()) {
                // Output is read after the exit, since a read has no timeout. Output beyond the pipe's 64 KiB is thus
                // lost.
                return process.waitFor(LIMIT_SECONDS, TimeUnit.SECONDS) && process.exitValue() == 0
                        ? Optional.of(new String(output.readAllBytes(), StandardCharsets.UTF_8))
                        : Optional.empty();
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }
}
