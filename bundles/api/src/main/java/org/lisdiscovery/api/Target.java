package org.lisdiscovery.api;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whom to locate: this host (RFC 7216), or a caller known by its address (RFC 6155). */
public final class Target {
    private static final Target THIS_HOST = new Target(null, null, null);

    private final @Nullable InetAddress address;
    private final @Nullable Port port;
    private final @Nullable User user;

    private Target(@Nullable InetAddress address, @Nullable Port port, @Nullable User user) {
        this.address = address;
        this.port = port;
        this.user = user;
    }

    /** Returns the machine that this code runs on. */
    public static Target thisHost() {
        return THIS_HOST;
    }

    /** Returns the device at an address. Prefer {@link #caller(InetSocketAddress, Transport)} if the port is known. */
    public static Target caller(InetAddress address) {
        return new Target(Objects.requireNonNull(address, "address"), null, null);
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
        return new Target(source.getAddress(), new Port(source.getPort(), transport), null);
    }

    /**
     * Returns this caller with the user who is at its address. Addresses change hands, so a location that was cached for
     * one user is never given to another. This host has no user, and is returned as it is.
     */
    public Target withUser(User user) {
        return address == null ? this : new Target(address, port, Objects.requireNonNull(user, "user"));
    }

    /** Returns this target as the network sees it: only its address and port. */
    public Target withoutDetails() {
        return user == null ? this : new Target(address, port, null);
    }

    /** Returns the caller's address, or nothing for this host. */
    public Optional<InetAddress> address() {
        return Optional.ofNullable(address);
    }

    /** Returns the caller's port, if it is known. */
    public Optional<Port> port() {
        return Optional.ofNullable(port);
    }

    /** Returns the caller's user, if it is known. */
    public Optional<User> user() {
        return Optional.ofNullable(user);
    }

    /** Returns whether this is {@link #thisHost()}. */
    public boolean isThisHost() {
        return address == null;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Target that
                && Objects.equals(address, that.address)
                && Objects.equals(port, that.port)
                && Objects.equals(user, that.user);
    }

    @Override
    public int hashCode() {
        return Objects.hash(address, port, user);
    }

    @Override
    public String toString() {
        if (address == null) {
            return "this host";
        }
        return address.getHostAddress() + (port == null ? "" : " " + port.transport() + " port " + port.number());
    }

    /**
     * Who is using a caller's device. {@link Target#toString()} leaves it out.
     *
     * @param uri the user's SIP address or {@code tel:} URI, without a display name
     * @param asserted whether a trusted hop vouches for the URI (RFC 3325); if not, it is the caller's own claim
     */
    public record User(String uri, boolean asserted) {
        /** Refuses null. */
        public User {
            Objects.requireNonNull(uri, "uri");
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
}
