package org.lisdiscovery.address.pcp.internal;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.lisdiscovery.common.net.IpAddresses;

/** The requests for one UDP mapping, and the responses that belong to them (RFC 6887 §7 and §11). */
public final class MapCodec {
    public static final int NONCE_BYTES = 12;

    private static final int VERSION = 2;
    private static final int MAP = 1;
    private static final int RESPONSE = 0x80;
    private static final int UDP = 17;
    private static final int UNSUPPORTED_VERSION = 1;
    private static final int HEADER_BYTES = 24;
    private static final int MAP_BYTES = 60;
    private static final int MAX_BYTES = 1100;
    private static final int PROTOCOL_OFFSET = 36;
    private static final int PORT_OFFSET = 40;
    private static final int ADDRESS_OFFSET = 44;

    private final InetAddress client;
    private final int port;
    private final byte[] nonce;

    /** Describes the mapping of {@code port} at the address {@code client}, which the requests must be sent from. */
    public MapCodec(InetAddress client, int port, byte[] nonce) {
        // Port 0 would ask for every port of this host to be opened (§11.1).
        if (port < 1 || port > 65_535 || nonce.length != NONCE_BYTES) {
            throw new IllegalArgumentException("a mapping needs one port, and a nonce of " + NONCE_BYTES + " bytes");
        }
        this.client = client;
        this.port = port;
        this.nonce = nonce.clone();
    }

    /** Returns the request for this lifetime. Zero deletes the mapping. */
    public byte[] request(Duration lifetime) {
        byte[] noPreference = new byte[client.getAddress().length];
        return ByteBuffer.allocate(MAP_BYTES)
                .put((byte) VERSION)
                .put((byte) MAP)
                .putShort((short) 0)
                .putInt((int) lifetime.toSeconds())
                .put(sixteenBytes(client.getAddress()))
                .put(nonce)
                .putInt(UDP << 24)
                .putShort((short) port)
                .putShort((short) 0)
                .put(sixteenBytes(noPreference))
                .array();
    }

    /** Returns an IPv4 address in the IPv4-mapped form of §5, which {@link InetAddress} cannot hold. */
    private static byte[] sixteenBytes(byte[] address) {
        return address.length == 16
                ? address
                : ByteBuffer.allocate(16).putLong(0).putInt(0xffff).put(address).array();
    }

    /** Decodes a response, or returns nothing if the packet is not a response about this mapping (§8.3, §11.4). */
    public Optional<Response> read(byte[] packet) {
        if (packet.length < 4) {
            return Optional.empty();
        }
        int result = packet[3] & 0xff;
        // The version is checked before the length: a NAT-PMP gateway refuses version 2 in only 8 bytes, and some
        // gateways leave the response bit clear (§9).
        if (packet[0] != VERSION) {
            String spoken = packet[0] == 0 ? "NAT-PMP, not PCP" : "PCP version " + (packet[0] & 0xff) + ", not 2";
            return result == UNSUPPORTED_VERSION
                    ? Optional.of(new Refused("speaks " + spoken, Duration.ZERO))
                    : Optional.empty();
        }
        if (!isMapResponse(packet)) {
            return Optional.empty();
        }
        Duration lifetime = Duration.ofSeconds(
                Integer.toUnsignedLong(ByteBuffer.wrap(packet).getInt(4)));
        // A server that could not parse the request may send the header alone.
        if (result != 0 && (packet.length < MAP_BYTES || isOurs(packet))) {
            return Optional.of(new Refused("refused with result " + result + ": " + meaning(result), lifetime));
        }
        return packet.length >= MAP_BYTES && isOurs(packet)
                ? Optional.of(
                        new Mapped(IpAddresses.of(Arrays.copyOfRange(packet, ADDRESS_OFFSET, MAP_BYTES)), lifetime))
                : Optional.empty();
    }

    private static boolean isMapResponse(byte[] packet) {
        return (packet[1] & 0xff) == (RESPONSE | MAP)
                && packet.length >= HEADER_BYTES
                && packet.length <= MAX_BYTES
                && packet.length % 4 == 0;
    }

    private boolean isOurs(byte[] packet) {
        return Arrays.equals(packet, HEADER_BYTES, PROTOCOL_OFFSET, nonce, 0, NONCE_BYTES)
                && packet[PROTOCOL_OFFSET] == UDP
                && ByteBuffer.wrap(packet).getChar(PORT_OFFSET) == port;
    }

    private static String meaning(int result) {
        return switch (result) {
            case UNSUPPORTED_VERSION -> "unsupported version";
            case 2 -> "not authorised, or turned off";
            case 3 -> "malformed request";
            case 4 -> "unsupported opcode";
            case 7 -> "network failure; it may have no external address";
            case 8 -> "no resources, or it withholds a private external address";
            case 9 -> "it does not map UDP";
            case 10 -> "this host's quota is used up";
            case 11 -> "it cannot provide an external port";
            case 12 -> "address mismatch; another NAT is in between";
            default -> "unknown error";
        };
    }

    /** What a gateway answered. */
    public sealed interface Response {}

    /** The mapping exists for {@code lifetime}; if that is zero, it is deleted. */
    public record Mapped(InetAddress external, Duration lifetime) implements Response {}

    /** A refusal, in words for the report. The gateway expects to go on refusing for {@code lifetime}. */
    public record Refused(String reason, Duration lifetime) implements Response {}
}
