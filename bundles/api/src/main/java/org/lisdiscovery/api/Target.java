package org.lisdiscovery.api;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Whom to locate: this host (RFC 7216), a caller known by its address (RFC 6155), or a caller known only as a user.
 * Immutable.
 *
 * <p>A caller may carry details of its phone: the user, MAC address, access point and switch port. A cached location
 * serves only a target with the same details, and {@link #toString()} shows none of them. The last three are the
 * caller's own claims: location sources see them, and a LIS never does. This host has no details, and each
 * {@code with} method returns it as it is.
 */
public final class Target {
    private static final Target THIS_HOST = new Target(null, null, Details.NONE);

    private final @Nullable InetAddress address;
    private final @Nullable Port port;
    private final Details details;

    private Target(@Nullable InetAddress address, @Nullable Port port, Details details) {
        this.address = address;
        this.port = port;
        this.details = details;
    }

    /** Returns the machine that this code runs on. */
    public static Target thisHost() {
        return THIS_HOST;
    }

    /** Returns the device at an address. Prefer {@link #caller(InetSocketAddress, Transport)} if the port is known. */
    public static Target caller(InetAddress address) {
        return new Target(Objects.requireNonNull(address, "address"), null, Details.NONE);
    }

    /**
     * Returns the device that sent a packet. The port tells apart subscribers who share one address behind carrier NAT.
     *
     * @param source the packet's source as the socket saw it; never an address that the caller wrote in a header
     * @param transport what the packet came over
     * @throws IllegalArgumentException if {@code source} holds a name instead of an address, or port 0
     */
    public static Target caller(InetSocketAddress source, Transport transport) {
        if (source.isUnresolved()) {
            throw new IllegalArgumentException(source.getHostString() + " is a name, not a packet's source address");
        }
        return new Target(source.getAddress(), new Port(source.getPort(), transport), Details.NONE);
    }

    /**
     * Returns a caller whose address is not known, such as a phone behind a PBX that passes none on. It has no
     * {@link #address()}, so no network, site or LIS can match it; only fallback location sources are asked. It takes no
     * MAC address, access point or switch port, because nothing could confirm such a claim.
     */
    public static Target withoutAddress(User user) {
        return new Target(null, null, new Details(Objects.requireNonNull(user, "user"), null, null, null));
    }

    /** Returns this caller with the user who is at its address. */
    public Target withUser(User user) {
        Objects.requireNonNull(user, "user");
        if (address == null && !isThisHost()) {
            return withoutAddress(user);
        }
        return with(new Details(user, details.mac, details.accessPoint, details.switchPort));
    }

    /** Returns this caller with its phone's own MAC address. */
    public Target withMac(MacAddress mac) {
        Objects.requireNonNull(mac, "mac");
        return with(new Details(details.user, mac, details.accessPoint, details.switchPort));
    }

    /** Returns this caller with the BSSID of the Wi-Fi access point that its phone uses. */
    public Target withAccessPoint(MacAddress bssid) {
        Objects.requireNonNull(bssid, "bssid");
        return with(new Details(details.user, details.mac, bssid, details.switchPort));
    }

    /** Returns this caller with the switch port that its phone is plugged into. */
    public Target withSwitchPort(SwitchPort switchPort) {
        Objects.requireNonNull(switchPort, "switchPort");
        return with(new Details(details.user, details.mac, details.accessPoint, switchPort));
    }

    /** Returns this target as the network sees it: only its address and port. One without an address stays as it is. */
    public Target withoutDetails() {
        return with(Details.NONE);
    }

    private Target with(Details other) {
        return address == null ? this : new Target(address, port, other);
    }

    /** Returns the caller's address, or nothing for this host and for a caller {@link #withoutAddress}. */
    public Optional<InetAddress> address() {
        return Optional.ofNullable(address);
    }

    /** Returns the caller's port, if it is known. */
    public Optional<Port> port() {
        return Optional.ofNullable(port);
    }

    /** Returns the caller's user, if it is known. */
    public Optional<User> user() {
        return Optional.ofNullable(details.user);
    }

    /** Returns the MAC address that the caller claims, if any. */
    public Optional<MacAddress> mac() {
        return Optional.ofNullable(details.mac);
    }

    /** Returns the BSSID of the access point that the caller claims, if any. */
    public Optional<MacAddress> accessPoint() {
        return Optional.ofNullable(details.accessPoint);
    }

    /** Returns the switch port that the caller claims, if any. */
    public Optional<SwitchPort> switchPort() {
        return Optional.ofNullable(details.switchPort);
    }

    /** Returns whether this is {@link #thisHost()}. */
    public boolean isThisHost() {
        return address == null && details.user == null;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Target that
                && Objects.equals(address, that.address)
                && Objects.equals(port, that.port)
                && details.equals(that.details);
    }

    @Override
    public int hashCode() {
        return Objects.hash(address, port, details);
    }

    @Override
    public String toString() {
        if (address == null) {
            return isThisHost() ? "this host" : "a caller without an address";
        }
        return address.getHostAddress() + (port == null ? "" : " " + port.transport() + " port " + port.number());
    }

    /**
     * Who is using a caller's device. {@link Target#toString()} leaves it out.
     *
     * @param uri the user's SIP address or {@code tel:} URI, without a display name
     * @param proof why the URI is believed
     */
    public record User(String uri, Proof proof) {
        /** Refuses nulls. */
        public User {
            Objects.requireNonNull(uri, "uri");
            Objects.requireNonNull(proof, "proof");
        }

        /** Creates a user whom a trusted hop asserts, or else one who is only claimed. */
        public User(String uri, boolean asserted) {
            this(uri, asserted ? Proof.ASSERTED : Proof.NONE);
        }

        /** Returns whether a trusted hop vouches for the URI. A LIS is told of no other user. */
        public boolean asserted() {
            return proof == Proof.ASSERTED;
        }

        /** Returns whether the URI is more than the caller's own claim. Give a user's place only to such a user. */
        public boolean verified() {
            return proof != Proof.NONE;
        }

        /** Why a user's URI is believed. */
        public enum Proof {
            /** It is the caller's own claim. */
            NONE,
            /** A registrar accepted it from the caller's address, port and transport, and that has not expired. */
            REGISTERED,
            /** A trusted hop vouches for it (RFC 3325). */
            ASSERTED
        }
    }

    /**
     * A port of an Ethernet switch, as LLDP tells it to the phone (RFC 7105 §5.1).
     *
     * @param chassisId the switch, as text; a MAC address is spelt as {@link MacAddress#toString()} spells it
     * @param portId the port on that switch, such as {@code Gi1/0/7}
     */
    public record SwitchPort(String chassisId, String portId) {
        /** Refuses nulls. */
        public SwitchPort {
            Objects.requireNonNull(chassisId, "chassisId");
            Objects.requireNonNull(portId, "portId");
        }
    }

    /**
     * A caller's source port.
     *
     * @param number 1 to 65535
     * @param transport the protocol that the number belongs to
     */
    public record Port(int number, Transport transport) {
        /** Checks the range. */
        public Port {
            Objects.requireNonNull(transport, "transport");
            if (number < 1 || number > 65_535) {
                throw new IllegalArgumentException(number + " is not a port: use 1 to 65535");
            }
        }
    }

    private record Details(
            @Nullable User user,
            @Nullable MacAddress mac,
            @Nullable MacAddress accessPoint,
            @Nullable SwitchPort switchPort) {
        static final Details NONE = new Details(null, null, null, null);
    }
}
