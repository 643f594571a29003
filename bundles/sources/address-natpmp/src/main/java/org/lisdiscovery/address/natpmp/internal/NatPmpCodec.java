package org.lisdiscovery.address.natpmp.internal;

import java.net.InetAddress;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.lisdiscovery.common.net.IpAddresses;

/** The external address request of NAT-PMP and its response (RFC 6886 §3.2). */
public final class NatPmpCodec {
    private static final int RESPONSE = 0x80;
    private static final int UNSUPPORTED_VERSION = 1;
    private static final int ADDRESS_OFFSET = 8;
    private static final int RESPONSE_BYTES = 12;

    private NatPmpCodec() {}

    /** Returns the request: version 0, opcode 0. */
    public static byte[] request() {
        return new byte[2];
    }

    /**
     * Returns the external address, or nothing if the packet is not a response to that request.
     *
     * @throws ProtocolException with words for the report, if the gateway refuses
     */
    public static Optional<InetAddress> read(byte[] packet) throws ProtocolException {
        if (packet.length < 4) {
            return Optional.empty();
        }
        int opcode = packet[1] & 0xff;
        if (packet[0] != 0) {
            if (opcode == RESPONSE && packet[3] == UNSUPPORTED_VERSION) {
                throw new ProtocolException("speaks PCP, not NAT-PMP");
            }
            return Optional.empty();
        }
        int result = ByteBuffer.wrap(packet).getChar(2);
        // §3.5 draws the version error without the response bit.
        if (opcode != RESPONSE && !(opcode == 0 && result == UNSUPPORTED_VERSION)) {
            return Optional.empty();
        }
        if (result != 0) {
            throw new ProtocolException("refused with result " + result + ": " + meaning(result));
        }
        return packet.length < RESPONSE_BYTES
                ? Optional.empty()
                : Optional.of(IpAddresses.of(Arrays.copyOfRange(packet, ADDRESS_OFFSET, RESPONSE_BYTES)));
    }

    private static String meaning(int result) {
        return switch (result) {
            case UNSUPPORTED_VERSION -> "unsupported version";
            case 2 -> "not authorised, or turned off";
            case 3 -> "network failure; it has no external address, or withholds a private one";
            case 4 -> "out of resources";
            case 5 -> "unsupported opcode";
            default -> "unknown error";
        };
    }
}
