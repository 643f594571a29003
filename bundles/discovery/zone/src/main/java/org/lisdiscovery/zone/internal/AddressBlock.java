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
 * A network as numbers, for address arithmetic.
 *
 * @param first the first address
 * @param length the prefix length
 * @param bits 32 for IPv4, 128 for IPv6
 */
public record AddressBlock(BigInteger first, int length, int bits) {
    /** Reads an access network in CIDR form, or throws an {@link IllegalArgumentException} that names the fault. */
    public static AddressBlock parse(String cidr) {
        Network network = Network.parse(cidr);
        byte[] bytes = network.base().getAddress();
        AddressBlock block = new AddressBlock(new BigInteger(1, bytes), network.prefixLength(), bytes.length * 8);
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

    /** Returns the block's reverse name. The prefix length must fall on a label boundary. */
    public String name() {
        return ReverseNames.ofPrefix(address(), length);
    }

    /** Returns the shortest prefix length that clients query and that stays within this block. */
    public int publishedLength() {
        return queriedLengths().stream().filter(queried -> queried >= length).reduce(bits, Math::min);
    }

    /** Returns the blocks whose names a client anywhere in this one queries, longest prefix first. */
    public List<AddressBlock> queriedAround() {
        return queriedLengths().stream()
                .filter(queried -> queried <= length)
                .map(this::widened)
                .toList();
    }

    public String queriedLengthsInWords() {
        return queriedLengths().stream().map(queried -> "/" + queried).collect(Collectors.joining(", "));
    }

    /** Returns how many blocks of that prefix length fit in this block. */
    public BigInteger count(int partLength) {
        return BigInteger.ONE.shiftLeft(partLength - length);
    }

    public AddressBlock part(int partLength, BigInteger index) {
        return new AddressBlock(first.add(index.shiftLeft(bits - partLength)), partLength, bits);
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

    /** Returns the number that follows the block's last address. */
    BigInteger end() {
        return first.add(count(bits));
    }

    AddressBlock widened(int shorter) {
        return new AddressBlock(first.shiftRight(bits - shorter).shiftLeft(bits - shorter), shorter, bits);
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
