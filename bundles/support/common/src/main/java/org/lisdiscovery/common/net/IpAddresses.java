package org.lisdiscovery.common.net;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Reads and writes address literals. Unlike {@link InetAddress#getByName}, it never asks the DNS. */
public final class IpAddresses {
    // No leading zeros: some programs read 010 as eight and others as ten.
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final String DOTTED = OCTET + "(?:\\." + OCTET + "){3}";

    private static final Pattern IPV6 =
            Pattern.compile("(?:[0-9a-fA-F]{0,4}:){2,8}(?:[0-9a-fA-F]{0,4}|" + DOTTED + ")");

    private IpAddresses() {}

    /**
     * Reads an address. Brackets, a zone and upper case are accepted; an IPv4-mapped address counts as IPv4.
     *
     * @throws IllegalArgumentException naming the text, if it is anything else
     */
    public static InetAddress parse(String text) {
        return tryParse(text)
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + text + "' is not an IP address, such as 192.0.2.75 or 2001:db8::1"));
    }

    /** As {@link #parse}, for text that may well be a host name. */
    public static Optional<InetAddress> tryParse(String text) {
        String literal = text.strip();
        if (literal.startsWith("[") && literal.endsWith("]")) {
            literal = literal.substring(1, literal.length() - 1);
        }
        if (literal.indexOf(':') < 0) {
            return dotted(literal);
        }
        try {
            int zone = literal.indexOf('%');
            literal = zone < 0 ? literal : literal.substring(0, zone);
            // With brackets, the JDK parses the text as a literal and never asks the DNS.
            return IPV6.matcher(literal).matches()
                    ? Optional.of(InetAddress.getByName("[" + literal + "]"))
                    : Optional.empty();
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    /** Returns the address with these 4 or 16 bytes; an IPv4-mapped one comes back as IPv4. */
    public static InetAddress of(byte[] bytes) {
        try {
            return InetAddress.getByAddress(bytes);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(bytes.length + " bytes are not an IP address", e);
        }
    }

    /** Returns the address without a zone or a host name, and as IPv4 if it is IPv4-mapped. */
    public static InetAddress plain(InetAddress address) {
        return of(address.getAddress());
    }

    /** Writes an address as RFC 5952 asks, without brackets or zone. */
    public static String format(InetAddress address) {
        if (address instanceof Inet4Address) {
            return address.getHostAddress();
        }
        byte[] bytes = address.getAddress();
        int[] groups = new int[8];
        int longestStart = 0;
        int longest = 0;
        int run = 0;
        for (int i = 0; i < groups.length; i++) {
            groups[i] = (bytes[2 * i] & 0xff) << 8 | (bytes[2 * i + 1] & 0xff);
            run = groups[i] == 0 ? run + 1 : 0;
            if (run > longest) {
                longest = run;
                longestStart = i - run + 1;
            }
        }
        return longest < 2
                ? join(groups, 0, groups.length)
                : join(groups, 0, longestStart) + "::" + join(groups, longestStart + longest, groups.length);
    }

    /** Writes an address as the host of a URI: IPv6 in brackets. */
    public static String formatHost(InetAddress address) {
        return address instanceof Inet4Address ? format(address) : "[" + format(address) + "]";
    }

    /** Reads {@link #DOTTED} without a regular expression, for speed: every SIP message needs this. */
    private static Optional<InetAddress> dotted(String text) {
        byte[] bytes = new byte[4];
        int index = 0;
        int octet = -1;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == '.' && octet >= 0 && index < 3) {
                index++;
                octet = -1;
            } else if (next >= '0' && next <= '9' && octet != 0 && 10 * octet + next - '0' <= 255) {
                octet = 10 * Math.max(0, octet) + next - '0';
                bytes[index] = (byte) octet;
            } else {
                return Optional.empty();
            }
        }
        return index == 3 && octet >= 0 ? Optional.of(of(bytes)) : Optional.empty();
    }

    private static String join(int[] groups, int from, int to) {
        StringJoiner text = new StringJoiner(":");
        for (int i = from; i < to; i++) {
            text.add(Integer.toHexString(groups[i]));
        }
        return text.toString();
    }
}
