package org.lisdiscovery.dns.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.text.TextFiles;
import org.slf4j.Logger;

/** The servers in resolv.conf(5). dnsjava's reader fails on lines that the C library passes over. */
final class ResolvConf {
    private static final Logger LOG = Logs.getLogger(ResolvConf.class);
    private static final int DNS_PORT = 53;
    private static final InetAddress THIS_HOST = IpAddresses.parse("127.0.0.1");
    private static final Pattern NAMESERVER = Pattern.compile("\\h*nameserver\\h+([^\\h#;\\x00]+)");
    private static final Pattern NUMBER = Pattern.compile("0[xX]\\p{XDigit}{1,8}|0[0-7]{0,11}|[1-9]\\d{0,9}");

    private ResolvConf() {}

    /** Returns the servers of the lines that can be read, or this host if there is none, as the C library does. */
    static List<InetSocketAddress> servers(Path file) {
        List<InetAddress> listed = List.of();
        try {
            listed = TextFiles.read(file)
                    .lines()
                    .map(NAMESERVER::matcher)
                    .filter(Matcher::lookingAt)
                    .flatMap(line -> address(line.group(1)).stream())
                    .map(address -> address.isAnyLocalAddress() ? THIS_HOST : address)
                    .toList();
        } catch (IllegalArgumentException e) {
            LOG.debug("No DNS server is listed: {}", e.getMessage());
        }
        return (listed.isEmpty() ? List.of(THIS_HOST) : listed)
                .stream()
                        .map(address -> new InetSocketAddress(address, DNS_PORT))
                        .toList();
    }

    private static Optional<InetAddress> address(String text) {
        if (!text.contains(":")) {
            return ipv4(text);
        }
        Optional<InetAddress> plain = IpAddresses.tryParse(text);
        try {
            // The JDK reads the zone, which only a link-local address needs. For text in brackets, the JDK never asks
            // the DNS.
            return plain.isPresent() && plain.get().isLinkLocalAddress()
                    ? Optional.of(InetAddress.getByName("[" + text + "]"))
                    : plain;
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    /** As inet_aton(3): up to four numbers in decimal, octal or hexadecimal, the last of which fills the rest. */
    private static Optional<InetAddress> ipv4(String text) {
        String[] parts = text.split("\\.", -1);
        if (parts.length > 4 || !Stream.of(parts).allMatch(NUMBER.asMatchPredicate())) {
            return Optional.empty();
        }
        long value = 0;
        for (int i = 0; i < parts.length; i++) {
            int bits = i < parts.length - 1 ? 8 : 32 - 8 * i;
            long part = Long.decode(parts[i]);
            if (part >> bits != 0) {
                return Optional.empty();
            }
            value = value << bits | part;
        }
        return Optional.of(
                IpAddresses.of(ByteBuffer.allocate(4).putInt((int) value).array()));
    }
}
