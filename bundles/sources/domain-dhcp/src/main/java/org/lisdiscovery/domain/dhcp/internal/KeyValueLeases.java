package org.lisdiscovery.domain.dhcp.internal;

import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.net.IpAddresses;

/** The state files of systemd-networkd and NetworkManager. Both keep only the options that they know. */
public final class KeyValueLeases {
    private KeyValueLeases() {}

    /** Reads systemd-networkd's format, in which NetworkManager's own client wrote its leases as well. */
    public static Optional<Lease> networkd(String text, Instant written) {
        Map<String, String> values = values(text);
        Map<NameOption, byte[]> options = new EnumMap<>(NameOption.class);
        Optional.ofNullable(values.get("domainname"))
                .ifPresent(name -> options.put(NameOption.DOMAIN_NAME, name.getBytes(StandardCharsets.ISO_8859_1)));
        return lease(
                Family.V4,
                values.get("address"),
                Lease.seconds(values.get("lifetime")).map(written::plusSeconds),
                options);
    }

    /** Reads the state of one of NetworkManager's devices. */
    public static Optional<Lease> networkManager(String text, Family family) {
        String prefix = family == Family.V4 ? "dhcp4." : "dhcp6.";
        Map<String, String> values = values(text);
        Map<NameOption, byte[]> options = new EnumMap<>(NameOption.class);
        values.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                NameOption.named(key.substring(prefix.length()), family)
                        .ifPresent(option -> options.put(option, DhclientLeases.value(value)));
            }
        });
        Optional<Long> end = Lease.seconds(values.get(prefix + "expiry"))
                .or(() -> Lease.seconds(values.get(prefix + "life_starts"))
                        .flatMap(start ->
                                Lease.seconds(values.get(prefix + "max_life")).map(life -> start + life)));
        String address = values.get(family == Family.V4 ? "dhcp4.ip_address" : "dhcp6.ip6_address");
        return lease(family, address, end.map(Instant::ofEpochSecond), options);
    }

    private static Optional<Lease> lease(
            Family family, @Nullable String addresses, Optional<Instant> end, Map<NameOption, byte[]> options) {
        if (addresses == null || end.isEmpty()) {
            return Optional.empty();
        }
        Map<InetAddress, Instant> expiry = new HashMap<>();
        for (String address : addresses.split(" ", -1)) {
            IpAddresses.tryParse(address).ifPresent(parsed -> expiry.put(parsed, end.get()));
        }
        return Optional.of(new Lease(family, expiry, Names.of(options)));
    }

    /** Returns the values by their keys in lower case. Quotation marks around a value are left out. */
    private static Map<String, String> values(String text) {
        return text.lines()
                .map(line -> line.split("=", 2))
                .filter(parts -> parts.length == 2)
                .collect(Collectors.toMap(
                        parts -> parts[0].strip().toLowerCase(Locale.ROOT),
                        parts -> parts[1].strip().replaceFirst("^([\"'])(.*)\\1$", "$2"),
                        (old, last) -> last));
    }
}
