package org.lisdiscovery.places.internal.table;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Network;

/** Finds an address's longest prefix, with one probe for each prefix length that is in use. */
final class NetworkIndex {
    private final KeyIndex blocks = new KeyIndex();
    private final BitSet ipv4Lengths = new BitSet();
    private final BitSet ipv6Lengths = new BitSet();

    /**
     * Gives a block to a place. A block that a wider range has too is replaced, so add the wider first.
     *
     * @param ofRange whether the block is only a part of what the file says
     */
    void add(Network block, int place, boolean ofRange) {
        byte[] base = block.base().getAddress();
        lengths(base).set(block.prefixLength());
        blocks.put(key(base, block.prefixLength()), 2 * place + (ofRange ? 1 : 0), true);
    }

    Optional<PlaceTable.Match> find(InetAddress address) {
        byte[] bytes = IpAddresses.plain(address).getAddress();
        BitSet lengths = lengths(bytes);
        for (int length = lengths.length() - 1; length >= 0; length = lengths.previousSetBit(length - 1)) {
            int found = blocks.get(key(bytes, length));
            if (found != KeyIndex.ABSENT) {
                String reason = found % 2 == 1
                        ? "a range that holds " + IpAddresses.format(address)
                        : "network " + new Network(address, length);
                return Optional.of(new PlaceTable.Match(found / 2, reason));
            }
        }
        return Optional.empty();
    }

    int size() {
        return blocks.size();
    }

    long bytes() {
        return blocks.bytes();
    }

    private BitSet lengths(byte[] address) {
        return address.length == 4 ? ipv4Lengths : ipv6Lengths;
    }

    private static byte[] key(byte[] address, int length) {
        byte[] key = Arrays.copyOf(address, address.length + 1);
        for (int i = length / 8; i < address.length; i++) {
            key[i] = (byte) (key[i] & (0xff00 >> Math.max(0, length - 8 * i)));
        }
        key[address.length] = (byte) length;
        return key;
    }
}
