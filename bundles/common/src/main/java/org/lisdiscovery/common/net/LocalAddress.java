package org.lisdiscovery.common.net;

import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * An address on one of this host's interfaces.
 *
 * @param interfaceName such as {@code eth0}
 * @param address the address, without a zone
 * @param tunnel whether the interface looks like a VPN; not every VPN does (RFC 5986 §2.2)
 */
public record LocalAddress(String interfaceName, InetAddress address, boolean tunnel) {
    private static final Pattern TUNNEL_NAME =
            Pattern.compile("(?:u?tun|tap|wg|ipsec|vti|xfrm|gre|sit|ip6tnl|zt|tailscale|nordlynx|cscotun|gpd).*");
    private static final Pattern TUNNEL_DESCRIPTION =
            Pattern.compile("(?i).*(?:vpn|wireguard|wintun|tap-windows|anyconnect|tunnel).*");
    /** Point-to-point like a tunnel, but the access line itself: PPPoE and mobile data. */
    private static final Pattern ACCESS_LINE = Pattern.compile("(?:ppp|wwan|wwp|rmnet|pdp_ip).*");

    /** Lists the addresses of the interfaces that are up, without loopback and link-local ones; tunnels come last. */
    public static List<LocalAddress> list() throws SocketException {
        List<NetworkInterface> interfaces = Collections.list(NetworkInterface.getNetworkInterfaces());
        interfaces.sort(Comparator.comparingInt(NetworkInterface::getIndex));
        List<LocalAddress> found = new ArrayList<>();
        for (NetworkInterface candidate : interfaces) {
            if (candidate.isUp() && !candidate.isLoopback()) {
                String description = String.valueOf(candidate.getDisplayName());
                boolean tunnel = isTunnel(candidate.getName(), description, candidate.isPointToPoint());
                candidate
                        .inetAddresses()
                        .filter(address -> Scope.PRIVATE.mayReach(Scope.of(address)))
                        .sorted(Comparator.comparingInt(address -> address.getAddress().length))
                        .map(address -> new LocalAddress(candidate.getName(), IpAddresses.plain(address), tunnel))
                        .forEach(found::add);
            }
        }
        found.sort(Comparator.comparing(LocalAddress::tunnel));
        return found;
    }

    static boolean isTunnel(String name, String description, boolean pointToPoint) {
        return TUNNEL_NAME.matcher(name).matches()
                || TUNNEL_DESCRIPTION.matcher(description).matches()
                || (pointToPoint && !ACCESS_LINE.matcher(name).matches());
    }
}
