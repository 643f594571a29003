package org.lisdiscovery.common.net;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What an interface means for where this host is, in the order in which discovery tries them. */
public enum InterfaceRole {
    /** It attaches this host to an access network. */
    ACCESS,
    /** It leads only to containers or virtual machines on this host. */
    GUESTS,
    /** It is a VPN. Not every VPN can be recognised (RFC 5986 §2.2). */
    VPN;

    /**
     * Gives each interface its role.
     *
     * @param kinds the interfaces that are up and have an address, the oldest first
     * @param uplinks asked only if a role depends on the routes
     */
    static Map<String, InterfaceRole> of(Map<String, LinkKind> kinds, Supplier<Uplinks> uplinks) {
        Map<String, InterfaceRole> roles = new HashMap<>();
        kinds.forEach((name, kind) -> roles.put(
                name,
                switch (kind) {
                    case HARDWARE, OTHER -> ACCESS;
                    case TUNNEL -> VPN;
                    // With no other interface to carry it, a tap device is a container's own network card.
                    case TAP -> kinds.size() == 1 ? ACCESS : VPN;
                    case PPP -> isAccessLine(name, kinds, uplinks.get()) ? ACCESS : VPN;
                    case VIRTUAL_BRIDGE ->
                        kinds.size() == 1
                                        || uplinks.get()
                                                .routed()
                                                .orElse(Set.of())
                                                .contains(name)
                                ? ACCESS
                                : GUESTS;
                }));
        return roles;
    }

    /** A VPN needs another uplink to carry it, so the oldest PPP interface of a host without one is the line itself. */
    private static boolean isAccessLine(String name, Map<String, LinkKind> kinds, Uplinks uplinks) {
        List<String> lines = kinds.keySet().stream()
                .filter(other -> kinds.get(other) == LinkKind.PPP)
                .toList();
        boolean otherUplink = kinds.entrySet().stream().anyMatch(other -> switch (other.getValue()) {
            case HARDWARE, OTHER ->
                uplinks.routed().map(names -> names.contains(other.getKey())).orElse(true);
            case VIRTUAL_BRIDGE -> uplinks.routed().orElse(Set.of()).contains(other.getKey());
            case TUNNEL, TAP, PPP -> false;
        });
        return uplinks.pppoeSessions() >= lines.size()
                || (!otherUplink && lines.get(0).equals(name));
    }
}
