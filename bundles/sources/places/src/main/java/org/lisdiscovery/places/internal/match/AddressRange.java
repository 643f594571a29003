package org.lisdiscovery.places.internal.match;

import java.math.BigInteger;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.place.CellDamage;

/** Consecutive addresses of one family. Ranges sort by their first address, and a range before those within it. */
public final class AddressRange implements Comparable<AddressRange> {
    private static final Pattern JOINER = Pattern.compile(" ?(/) ?| ?\\p{Pd} ?| to | (?:(?:net)?mask )?(?=255\\.)");
    private static final Pattern MAPPED = Pattern.compile("(.*:.*)/(9[6-9]|1[012]\\d)");

    /** The first address and then the last, in one array, since a million ranges are held at once. */
    private final byte[] bounds;

    private AddressRange(byte[] first, byte[] last) {
        bounds = Arrays.copyOf(first, 2 * first.length);
        System.arraycopy(last, 0, bounds, first.length, last.length);
    }

    /** Splits a cell. A space does not separate an address from its mask, nor the two ends of a range. */
    static List<String> split(String cell) {
        String joined = cell.chars().allMatch(c -> c > ' ' && c <= '~')
                ? cell
                : JOINER.matcher(cell).replaceAll(joiner -> joiner.group().matches(" ?\\p{Pd} ?| to ") ? "-" : "/");
        return MatchColumn.words(joined);
    }

    /** Reads an address, a network with a length or a dotted mask, or {@code FIRST-LAST}. */
    public static AddressRange parse(String text) {
        CellDamage.checkCode(text);
        int dash = text.indexOf('-');
        if (dash > 0) {
            return between(text.substring(0, dash), text.substring(dash + 1));
        }
        Network network = Network.parse(withLength(text));
        byte[] last = network.base().getAddress();
        for (int bit = network.prefixLength(); bit < 8 * last.length; bit++) {
            last[bit / 8] = (byte) (last[bit / 8] | 0x80 >> (bit % 8));
        }
        return new AddressRange(network.base().getAddress(), last);
    }

    /** Returns the length of a dotted mask. */
    public static int maskLength(String mask) {
        byte[] bytes = IpAddresses.tryParse(mask).map(InetAddress::getAddress).orElse(new byte[0]);
        int bits = bytes.length == 4 ? new BigInteger(bytes).intValue() : 1;
        if (Integer.bitCount(bits) + Integer.numberOfTrailingZeros(bits) != 32) {
            throw new IllegalArgumentException("'" + mask + "' is not a mask, such as 255.255.255.0");
        }
        return Integer.bitCount(bits);
    }

    /** Returns the fewest networks that make up this range. */
    public List<Network> blocks() {
        int bits = 8 * width();
        BigInteger end = new BigInteger(1, bounds, width(), width()).add(BigInteger.ONE);
        List<Network> blocks = new ArrayList<>(1);
        for (BigInteger next = new BigInteger(1, bounds, 0, width()); next.compareTo(end) < 0; ) {
            int aligned = next.signum() == 0 ? bits : next.getLowestSetBit();
            int size = Math.min(aligned, end.subtract(next).bitLength() - 1);
            byte[] base = Arrays.copyOfRange(next.setBit(bits).toByteArray(), 1, width() + 1);
            blocks.add(new Network(IpAddresses.of(base), bits - size));
            next = next.add(BigInteger.ONE.shiftLeft(size));
        }
        return blocks;
    }

    /** Returns whether this range has no address in common with one that sorts after it. */
    public boolean endsBefore(AddressRange later) {
        int n = width();
        return n != later.width() || Arrays.compareUnsigned(bounds, n, 2 * n, later.bounds, 0, n) < 0;
    }

    /** Returns whether this range holds all of one that sorts after it and begins within it. */
    public boolean holds(AddressRange later) {
        int n = width();
        return Arrays.compareUnsigned(bounds, n, 2 * n, later.bounds, n, 2 * n) >= 0;
    }

    @Override
    public int compareTo(AddressRange other) {
        int n = width();
        if (n != other.width()) {
            return n - other.width();
        }
        int order = Arrays.compareUnsigned(bounds, 0, n, other.bounds, 0, n);
        return order != 0 ? order : Arrays.compareUnsigned(other.bounds, n, 2 * n, bounds, n, 2 * n);
    }

    @Override
    public String toString() {
        List<Network> blocks = blocks();
        return blocks.size() == 1
                ? blocks.get(0).toString()
                : IpAddresses.format(blocks.get(0).base()) + "-"
                        + IpAddresses.format(IpAddresses.of(Arrays.copyOfRange(bounds, width(), bounds.length)));
    }

    private int width() {
        return bounds.length / 2;
    }

    private static AddressRange between(String from, String to) {
        // In 10.1.3.10-50, the second number is the last octet.
        String end = CellDamage.isDigits(to) ? from.substring(0, from.lastIndexOf('.') + 1) + to : to;
        byte[] first = IpAddresses.parse(from).getAddress();
        byte[] last = IpAddresses.parse(end).getAddress();
        if (first.length != last.length || Arrays.compareUnsigned(first, last) > 0) {
            throw new IllegalArgumentException(
                    "'" + from + "-" + to + "' is not a range: write the lower address first, and both of one family");
        }
        AddressRange range = new AddressRange(first, last);
        if (first.length == 16
                && range.blocks().stream().anyMatch(block -> block.base().getAddress().length != 16)) {
            throw new IllegalArgumentException("'" + from + "-" + to + "' runs through the IPv4-mapped addresses");
        }
        return range;
    }

    private static String withLength(String text) {
        int slash = text.indexOf('/');
        if (slash > 0 && text.indexOf('.', slash) > 0 && text.indexOf(':') < 0) {
            return text.substring(0, slash + 1) + maskLength(text.substring(slash + 1));
        }
        Matcher mapped = MAPPED.matcher(text);
        if (text.indexOf(':') >= 0
                && mapped.matches()
                && IpAddresses.parse(mapped.group(1)).getAddress().length == 4) {
            return mapped.group(1) + "/" + (Integer.parseInt(mapped.group(2)) - 96);
        }
        return text;
    }
}
