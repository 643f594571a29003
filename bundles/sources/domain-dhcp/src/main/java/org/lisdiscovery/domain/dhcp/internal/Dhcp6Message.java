package org.lisdiscovery.domain.dhcp.internal;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.common.net.IpAddresses;

/** Information-Request and its Reply (RFC 8415 §18.2.6). A lease file of dhcpcd is a stored Reply too. */
public final class Dhcp6Message {
    private static final int REPLY = 7;
    private static final int INFORMATION_REQUEST = 11;
    private static final int CLIENT_ID = 1;
    private static final int SERVER_ID = 2;
    private static final int IA_NA = 3;
    private static final int IA_ADDRESS = 5;
    private static final int OPTION_REQUEST = 6;
    private static final int ELAPSED_TIME = 8;
    private static final int STATUS_CODE = 13;
    private static final int DUID_OF_ETHERNET_ADDRESS = 0x0003_0001;
    private static final int IA_NA_HEADER_BYTES = 12;
    private static final int IA_ADDRESS_BYTES = 24;

    private final int transaction;
    private final Map<Integer, List<byte[]>> options;

    private Dhcp6Message(int transaction, Map<Integer, List<byte[]>> options) {
        this.transaction = transaction;
        this.options = options;
    }

    /** Returns an Information-Request, which names no address and so touches no lease. The transaction has 24 bits. */
    public static byte[] informationRequest(int transaction, byte[] hardwareAddress, Duration elapsed) {
        ByteBuffer packet = ByteBuffer.allocate(64).putInt(INFORMATION_REQUEST << 24 | transaction);
        if (hardwareAddress.length == 6) {
            header(packet, CLIENT_ID, 10).putInt(DUID_OF_ETHERNET_ADDRESS).put(hardwareAddress);
        }
        header(packet, ELAPSED_TIME, 2).putShort((short) Math.min(0xffff, elapsed.toMillis() / 10));
        List<NameOption> wanted = NameOption.of(Family.V6);
        header(packet, OPTION_REQUEST, 2 * wanted.size());
        wanted.forEach(option -> packet.putShort((short) option.code(Family.V6)));
        return Arrays.copyOf(packet.array(), packet.position());
    }

    private static ByteBuffer header(ByteBuffer packet, int code, int length) {
        return packet.putShort((short) code).putShort((short) length);
    }

    /** Reads a Reply, unless the bytes are anything else, name no server, or have an option that is cut short. */
    public static Optional<Dhcp6Message> readReply(byte[] packet) {
        if (packet.length < 4 || packet[0] != REPLY) {
            return Optional.empty();
        }
        return options(packet, 4)
                .filter(options -> options.containsKey(SERVER_ID))
                .map(options -> new Dhcp6Message(ByteBuffer.wrap(packet).getInt() & 0xff_ffff, options));
    }

    private static Optional<Map<Integer, List<byte[]>>> options(byte[] bytes, int from) {
        Map<Integer, List<byte[]>> options = new HashMap<>();
        ByteBuffer in = ByteBuffer.wrap(bytes).position(Math.min(from, bytes.length));
        while (in.remaining() >= 4) {
            int code = in.getChar();
            byte[] value = new byte[in.getChar()];
            if (value.length > in.remaining()) {
                return Optional.empty();
            }
            in.get(value);
            options.computeIfAbsent(code, first -> new ArrayList<>()).add(value);
        }
        return in.hasRemaining() ? Optional.empty() : Optional.of(options);
    }

    /** Returns whether this answers the request: it repeats the transaction and the client (RFC 8415 §16.10). */
    public boolean answers(byte[] request) {
        Map<Integer, List<byte[]>> asked = options(request, 4).orElse(Map.of());
        return transaction == (ByteBuffer.wrap(request).getInt() & 0xff_ffff)
                && Arrays.deepEquals(
                        all(asked, CLIENT_ID).toArray(), all(options, CLIENT_ID).toArray());
    }

    /** Returns the status code, which is 0 for success. */
    public int status() {
        return all(options, STATUS_CODE)
                .filter(value -> value.length >= 2)
                .mapToInt(value -> ByteBuffer.wrap(value).getChar())
                .findFirst()
                .orElse(0);
    }

    public Names names() {
        Map<NameOption, byte[]> found = new EnumMap<>(NameOption.class);
        for (NameOption option : NameOption.of(Family.V6)) {
            all(options, option.code(Family.V6)).findFirst().ifPresent(value -> found.put(option, value));
        }
        return Names.of(found);
    }

    /** Returns the lease that this message granted, if it came at {@code received}. */
    public Lease lease(Instant received) {
        Map<InetAddress, Instant> expiry = new HashMap<>();
        all(options, IA_NA)
                .flatMap(association ->
                        all(options(association, IA_NA_HEADER_BYTES).orElse(Map.of()), IA_ADDRESS))
                .filter(address -> address.length >= IA_ADDRESS_BYTES)
                .forEach(address -> {
                    long validSeconds =
                            Integer.toUnsignedLong(ByteBuffer.wrap(address).getInt(20));
                    expiry.put(IpAddresses.of(Arrays.copyOf(address, 16)), received.plusSeconds(validSeconds));
                });
        return new Lease(Family.V6, expiry, names());
    }

    private static Stream<byte[]> all(Map<Integer, List<byte[]>> options, int code) {
        return options.getOrDefault(code, List.of()).stream();
    }
}
