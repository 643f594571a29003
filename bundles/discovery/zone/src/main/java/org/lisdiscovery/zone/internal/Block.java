package org.lisdiscovery.zone.internal;

import java.math.BigInteger;
import java.net.InetAddress;
import java.util.List;
import java.util.stream.Collectors;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.names.ReverseNames;

/**
 * A network as numbers, to reckon with.
 *
 * @param first its first address
 * @param length its prefix length
 * @param bits 32 or 128
 */
public record Block(BigInteger first, int length, int bits) {
    /** Reads an access network in CIDR form, or throws an {@link IllegalArgumentException} that says why it is none. */
    public static Block parse(String cidr) {
        Network network = Network.parse(cidr);
        byte[] bytes = network.base().getAddress();
        Block block = new Block(new BigInteger(1, bytes), network.prefixLength(), bytes.length * 8);
        if (block.length < block.shortestLength()) {
            throw new IllegalArgumentException(network + " is wider than any access network: name its parts of /"
                    + block.shortestLength() + " or longer");
        }
        if (Scope.of(network.base()) == Scope.UNUSABLE) {
            throw new IllegalArgumentException(
                    network + " is link-local, multicast or reserved, and no client looks up such an address");
        }
        return block;
    }

    public InetAddress address() {
        return address(first);
    }

    /** Returns the reverse name; the length must be at the end of a label. */
    public String name() {
        return ReverseNames.ofPrefix(address(), length);
    }

    /** Returns the shortest length that clients query and that does not reach beyond this block. */
    public int publishedLength() {
        return queriedLengths().stream().filter(queried -> queried >= length).reduce(bits, Math::min);
    }

    /** Returns the blocks whose names a client anywhere in this one queries, longest prefix first. */
    public List<Block> queriedAround() {
        return queriedLengths().stream()
                .filter(queried -> queried <= length)
                .map(this::widened)
                .toList();
    }

    public String queriedLengthsInWords() {
        return queriedLengths().stream().map(queried -> "/" + queried).collect(Collectors.joining(", "));
    }

    /** Returns how many parts of that length it has. */
    public BigInteger count(int partLength) {
        return BigInteger.ONE.shiftLeft(partLength - length);
    }

    public Block part(int partLength, BigInteger index) {
        return new Block(first.add(index.shiftLeft(bits - partLength)), partLength, bits);
    }

    @Override
    public String toString() {
        return IpAddresses.format(address()) + "/" + length;
    }

    InetAddress address(BigInteger number) {
        byte[] bytes = new byte[bits / 8];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = number.shiftRight(bits - 8 * (i + 1)).byteValue();
        }
        return IpAddresses.of(bytes);
    }

    /** Returns the number after its last address. */
    BigInteger end() {
        return first.add(count(bits));
    }

    Block widened(int shorter) {
        return new Block(first.shiftRight(bits - shorter).shiftLeft(bits - shorter), shorter, bits);
    }

    boolean isAddress() {
        return length == bits;
    }

    boolean isQueried() {
        return queriedLengths().contains(length);
    }

    int labelBits() {
        return bits == 32 ? 8 : 4;
    }

    int shortestLength() {
        return bits == 32 ? 8 : 16;
    }

    private List<Integer> queriedLengths() {
        return ReverseNames.prefixLengths(address());
    }
}
