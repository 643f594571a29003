package org.lisdiscovery.domain.dhcp.internal;

import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.lisdiscovery.common.net.IpAddresses;

/** DHCPINFORM and its DHCPACK (RFC 2131 §3.4). A lease file of dhcpcd is a stored DHCPACK too. */
public final class Dhcp4Message {
    private static final int BOOT_REQUEST = 1;
    private static final int BOOT_REPLY = 2;
    private static final int ETHERNET = 1;
    private static final int MAGIC_COOKIE = 0x63825363;
    private static final int CLIENT_ADDRESS_AT = 12;
    private static final int YOUR_ADDRESS_AT = 16;
    private static final int HARDWARE_ADDRESS_AT = 28;
    private static final int SNAME_AT = 44;
    private static final int FILE_AT = 108;
    private static final int COOKIE_AT = 236;
    private static final int OPTIONS_AT = 240;
    /** Relays may drop a shorter request (RFC 1542 §2.1). */
    private static final int REQUEST_BYTES = 300;

    private static final int PAD = 0;
    private static final int LEASE_TIME = 51;
    private static final int OVERLOAD = 52;
    private static final int MESSAGE_TYPE = 53;
    private static final int PARAMETER_REQUEST_LIST = 55;
    private static final int END = 255;
    private static final byte ACK = 5;
    private static final byte INFORM = 8;

    private final byte[] packet;
    private final Map<Integer, ByteArrayOutputStream> options = new HashMap<>();

    private Dhcp4Message(byte[] packet) {
        this.packet = packet;
    }

    /** Returns a DHCPINFORM, which asks for options and makes a server neither give out nor extend a lease. */
    public static byte[] inform(int transaction, InetAddress client, byte[] hardwareAddress) {
        ByteBuffer packet = ByteBuffer.allocate(REQUEST_BYTES).put((byte) BOOT_REQUEST);
        if (hardwareAddress.length == 6) {
            packet.put((byte) ETHERNET).put((byte) 6).put(HARDWARE_ADDRESS_AT, hardwareAddress);
        }
        packet.putInt(4, transaction).put(CLIENT_ADDRESS_AT, client.getAddress());
        packet.position(COOKIE_AT).putInt(MAGIC_COOKIE).put(new byte[] {MESSAGE_TYPE, 1, INFORM});
        List<NameOption> wanted = NameOption.of(Family.V4);
        packet.put((byte) PARAMETER_REQUEST_LIST).put((byte) wanted.size());
        wanted.forEach(option -> packet.put((byte) option.code(Family.V4)));
        return packet.put((byte) END).array();
    }

    /** Reads a DHCPACK, unless the bytes are anything else or an option in them is cut short. */
    public static Optional<Dhcp4Message> readAck(byte[] packet) {
        if (packet.length < OPTIONS_AT
                || packet[0] != BOOT_REPLY
                || ByteBuffer.wrap(packet).getInt(COOKIE_AT) != MAGIC_COOKIE) {
            return Optional.empty();
        }
        Dhcp4Message message = new Dhcp4Message(packet.clone());
        boolean whole = message.collect(OPTIONS_AT, packet.length);
        // The parts of a long option follow each other as options, file, sname (RFC 3396 §5).
        int overload = message.option(OVERLOAD).length == 1 ? message.option(OVERLOAD)[0] : 0;
        whole &= (overload & 1) == 0 || message.collect(FILE_AT, COOKIE_AT);
        whole &= (overload & 2) == 0 || message.collect(SNAME_AT, FILE_AT);
        return whole && Arrays.equals(message.option(MESSAGE_TYPE), new byte[] {ACK})
                ? Optional.of(message)
                : Optional.empty();
    }

    private boolean collect(int from, int to) {
        int at = from;
        while (at < to && (packet[at] & 0xff) != END) {
            int code = packet[at++] & 0xff;
            if (code != PAD) {
                if (at == to || at + 1 + (packet[at] & 0xff) > to) {
                    return false;
                }
                int length = packet[at++] & 0xff;
                options.computeIfAbsent(code, first -> new ByteArrayOutputStream())
                        .write(packet, at, length);
                at += length;
            }
        }
        return true;
    }

    private byte[] option(int code) {
        ByteArrayOutputStream value = options.get(code);
        return value == null ? new byte[0] : value.toByteArray();
    }

    public int transaction() {
        return ByteBuffer.wrap(packet).getInt(4);
    }

    public Names names() {
        return Names.of(NameOption.of(Family.V4).stream()
                .filter(option -> options.containsKey(option.code(Family.V4)))
                .collect(Collectors.toMap(option -> option, option -> option(option.code(Family.V4)))));
    }

    /** Returns the lease that this message granted, if it came at {@code received}. */
    public Lease lease(Instant received) {
        byte[] seconds = option(LEASE_TIME);
        InetAddress address = IpAddresses.of(Arrays.copyOfRange(packet, YOUR_ADDRESS_AT, YOUR_ADDRESS_AT + 4));
        Map<InetAddress, Instant> expiry = seconds.length == 4
                ? Map.of(
                        address,
                        received.plusSeconds(
                                Integer.toUnsignedLong(ByteBuffer.wrap(seconds).getInt())))
                : Map.of();
        return new Lease(Family.V4, expiry, names());
    }
}
