package org.lisdiscovery.common.net;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What an interface leads to. Discovery tries the roles in this order. */
public enum InterfaceRole {
    /** The interface attaches this host to an access network. */
    ACCESS,
    /** The interface leads only to containers or virtual machines on this host. */
    GUESTS,
    /** The interface is a VPN. Not every VPN can be recognised (RFC 5986 §2.2). */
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
                    // A VPN needs another interface to carry it, so a lone tap device is a container's network card.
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

    /**
     * Returns whether a PPP interface is the access line and not a VPN. A VPN needs another uplink to carry it, so on a
     * host without one, the oldest PPP interface is the access line.
     */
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
