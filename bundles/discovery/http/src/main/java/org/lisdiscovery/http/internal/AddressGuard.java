package org.lisdiscovery.http.internal;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.DomainNames;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Nat64;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.http.Reach;

/**
 * Decides which server addresses may be connected to. A caller controls their own reverse DNS, and must not use it to
 * make us reach what they cannot reach themselves.
 *
 * @param names the allowed host names; a name that starts with a dot stands for all names below it
 * @param networks the allowed networks
 * @param only whether all other servers are forbidden
 */
record AddressGuard(List<String> names, List<Network> networks, boolean only) {
    static AddressGuard of(String[] allowed, boolean only) {
        if (only && allowed.length == 0) {
            throw new BadSettingException(
                    "allow.only", "is on and allow is empty, so no LIS that is found could be used");
        }
        List<String> names = new ArrayList<>();
        List<Network> networks = new ArrayList<>();
        for (String item : allowed) {
            boolean below = item.startsWith("*.");
            if (DomainNames.isHostName(below ? item.substring(2) : item)) {
                names.add(Origin.spelling(below ? item.substring(1) : item));
            } else if (item.matches("[\\p{XDigit}.:\\[\\]]+(?:/.*)?")) {
                networks.add(Settings.parse("allow", item, Network::parse));
            } else {
                throw new BadSettingException(
                        "allow", "'" + item + "' is not a host name, *.NAME, an address or a network");
            }
        }
        return new AddressGuard(List.copyOf(names), List.copyOf(networks), only);
    }

    /**
     * Returns why an address of a host must not be connected to, or nothing if it may be.
     *
     * @param reach with {@code configured} set only if the operator wrote this very host
     */
    Optional<String> objection(String host, InetAddress address, Reach reach) {
        if (reach.configured()) {
            return Optional.empty();
        }
        Scope scope = Scope.of(address);
        if (scope == Scope.UNUSABLE) {
            return objection(address, "is link-local, multicast or reserved, and never connected to");
        }
        if (isNamed(host)
                || Network.anyContains(networks, IpAddresses.plain(address))
                || Network.anyContains(networks, Nat64.unwrap(address))) {
            return Optional.empty();
        }
        if (only) {
            return objection(address, "is not in 'allow' of " + GuardedHttp.PID + ", and 'allow.only' is on");
        }
        return reach.scope().mayReach(scope)
                ? Optional.empty()
                : objection(
                        address,
                        "is " + word(scope) + ", but was found from an address that is " + word(reach.scope())
                                + "; if that is intended, add it to 'allow' of " + GuardedHttp.PID);
    }

    private boolean isNamed(String host) {
        for (String name : names) {
            if (name.startsWith(".") ? host.endsWith(name) : host.equals(name)) {
                return true;
            }
        }
        return false;
    }

    private static Optional<String> objection(InetAddress address, String reason) {
        return Optional.of(IpAddresses.format(address) + " " + reason);
    }

    private static String word(Scope scope) {
        return scope.name().toLowerCase(Locale.ROOT);
    }
}
