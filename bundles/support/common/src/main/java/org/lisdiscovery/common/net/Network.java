package org.lisdiscovery.common.net;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.List;

/**
 * A network in CIDR form.
 *
 * @param base its first address
 * @param prefixLength how many leading bits its addresses share
 */
public record Network(InetAddress base, int prefixLength) {
    public Network {
        int bits = base.getAddress().length * 8;
        if (prefixLength < 0 || prefixLength > bits) {
            throw new IllegalArgumentException("/" + prefixLength + " is not a prefix length: use 0 to " + bits);
        }
        base = IpAddresses.of(masked(base.getAddress(), prefixLength));
    }

    /**
     * Reads {@code ADDRESS/LENGTH}, or an address alone.
     *
     * @throws IllegalArgumentException also if bits are set beyond the prefix, since then the address or the length is
     *     wrong
     */
    public static Network parse(String text) {
        String[] parts = text.strip().split("/", -1);
        if (parts.length > 2 || (parts.length == 2 && !parts[1].matches("\\d{1,3}"))) {
            throw notANetwork(text);
        }
        InetAddress address = IpAddresses.tryParse(parts[0]).orElseThrow(() -> notANetwork(text));
        Network network =
                new Network(address, parts.length == 2 ? Integer.parseInt(parts[1]) : address.getAddress().length * 8);
        if (!network.base.equals(address)) {
            throw new IllegalArgumentException("'" + text + "' has bits set beyond its prefix: write " + network
                    + " for the network, or " + IpAddresses.format(address) + " for the one address");
        }
        return network;
    }

    /** Returns the addresses that one subscriber can call from: one IPv4 address, or a whole IPv6 /64. */
    public static Network ofSubscriber(InetAddress address) {
        return new Network(address, address instanceof Inet4Address ? 32 : 64);
    }

    /** Returns whether one of the networks holds the address. */
    public static boolean anyContains(List<Network> networks, InetAddress address) {
        byte[] bytes = address.getAddress();
        for (Network network : networks) {
            if (network.contains(bytes)) {
                return true;
            }
        }
        return false;
    }

    public boolean contains(InetAddress address) {
        return contains(address.getAddress());
    }

    private boolean contains(byte[] address) {
        byte[] first = base.getAddress();
        boolean same = address.length == first.length;
        for (int i = 0; same && 8 * i < prefixLength; i++) {
            same = ((address[i] ^ first[i]) & 0xff) >> Math.max(0, 8 * (i + 1) - prefixLength) == 0;
        }
        return same;
    }

    @Override
    public String toString() {
        return IpAddresses.format(base) + "/" + prefixLength;
    }

    private static byte[] masked(byte[] bytes, int prefixLength) {
        for (int i = prefixLength / 8; i < bytes.length; i++) {
            bytes[i] = (byte) (bytes[i] & (0xff00 >> Math.max(0, prefixLength - 8 * i)));
        }
        return bytes;
    }

    private static IllegalArgumentException notANetwork(String text) {
        return new IllegalArgumentException("'" + text + "' is not a network, such as 192.168.1.0/24 or 2001:db8::/48");
    }
}
