package org.lisdiscovery.domain.dhcp.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The options that are asked for. Each holds one domain name. */
public enum NameOption {
    /** RFC 5986 §3.2 and §3.3. */
    ACCESS_DOMAIN(213, 57, "access-domain"),
    /** RFC 2132 §3.17; DHCPv6 has nothing like it. */
    DOMAIN_NAME(15, 0, "domain-name"),
    /** RFC 5223 §4 and §5. */
    LOST_SERVER(137, 51, "lost");

    private final int v4Code;
    private final int v6Code;
    private final String leaseName;

    NameOption(int v4Code, int v6Code, String leaseName) {
        this.v4Code = v4Code;
        this.v6Code = v6Code;
        this.leaseName = leaseName;
    }

    static List<NameOption> of(Family family) {
        return Stream.of(values()).filter(option -> option.code(family) != 0).toList();
    }

    /**
     * Returns the option that a lease file means by a name: dhclient's built-in name, the name that setup guides
     * declare, or {@code unknown-CODE}.
     */
    static Optional<NameOption> named(String name, Family family) {
        String bare = name.replace('_', '-').replaceFirst("^(?:dhcp6[.-])?(?:v[46]-)?", "");
        return of(family).stream()
                .filter(option -> bare.equals(option.leaseName) || bare.equals("unknown-" + option.code(family)))
                .findFirst();
    }

    int code(Family family) {
        return family == Family.V4 ? v4Code : v6Code;
    }
}
