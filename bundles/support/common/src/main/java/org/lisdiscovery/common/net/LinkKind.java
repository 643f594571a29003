package org.lisdiscovery.common.net;

import java.util.regex.Pattern;

/** What kind of device an interface is. */
enum LinkKind {
    /** A network card or a modem, or a VLAN, bond or bridge on top of one. */
    HARDWARE,
    /** tun, WireGuard, xfrm, GRE and the like. */
    TUNNEL,
    /** A tunnel that carries Ethernet. It may also be the whole network of a rootless container. */
    TAP,
    /** A DSL or mobile line, or an L2TP, PPTP or SSTP client. */
    PPP,
    /** A bridge or host-only network that has no hardware among its ports. */
    VIRTUAL_BRIDGE,
    /** A veth, or a device that the system does not describe. */
    OTHER;

    private static final Pattern TUNNEL_NAME = Pattern.compile(
            "(?:u?tun|wg|ipsec|vti|xfrm|gre|gretap|sit|ip6tnl)(?:[\\d_-].*)?|(?:zt|tailscale|nordlynx|cscotun|gpd).*");
    private static final Pattern TUNNEL_DESCRIPTION =
            Pattern.compile("(?i).*(?:vpn|wireguard|wintun|tap-windows|anyconnect|tunnel).*");
    private static final Pattern BRIDGE_NAME =
            Pattern.compile("(?:docker|virbr|vboxnet|vmnet|kube-ipvs)\\d+|br-\\p{XDigit}{12}|bridge1\\d\\d");
    private static final Pattern BRIDGE_DESCRIPTION =
            Pattern.compile("(?:VirtualBox Host-Only|VMware Virtual Ethernet) .*");
    private static final Pattern MODEM_NAME = Pattern.compile("(?:wwan|wwp|rmnet|pdp_ip).*");

    /** Returns this kind, or a guess from the interface's name and flags if the kind is not conclusive. */
    LinkKind orGuess(String name, String description, boolean pointToPoint) {
        // A PPP client that runs in user space names its tun device as pppd would.
        if (this != HARDWARE && name.matches("ppp(?:\\d+|oe.*)")) {
            return PPP;
        }
        if (this != OTHER) {
            return this;
        }
        if (MODEM_NAME.matcher(name).matches()) {
            return HARDWARE;
        }
        if (pointToPoint
                || TUNNEL_NAME.matcher(name).matches()
                || TUNNEL_DESCRIPTION.matcher(description).matches()) {
            return TUNNEL;
        }
        if (name.matches("tap(?:[\\d_-].*)?")) {
            return TAP;
        }
        return BRIDGE_NAME.matcher(name).matches()
                        || BRIDGE_DESCRIPTION.matcher(description).matches()
                ? VIRTUAL_BRIDGE
                : OTHER;
    }
}
