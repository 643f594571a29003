package org.lisdiscovery.address.stun.internal;

import java.net.InetAddress;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ice4j.StunException;
import org.ice4j.attribute.Attribute;
import org.ice4j.attribute.AttributeDecoder;
import org.ice4j.attribute.ErrorCodeAttribute;
import org.ice4j.attribute.FingerprintAttribute;
import org.ice4j.attribute.XorMappedAddressAttribute;
import org.ice4j.message.Message;
import org.ice4j.message.MessageFactory;
import org.ice4j.message.Request;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * The messages of one Binding transaction (RFC 8489). ice4j writes the request and decodes each attribute. This class
 * splits the message into attributes, since ice4j trusts their lengths and lets a repeated attribute replace the first.
 */
public final class BindingCodec {
    public static final int ID_BYTES = Message.TRANSACTION_ID_LENGTH;
    private static final int HEADER = Message.HEADER_LENGTH;
    private static final int ATTRIBUTE_HEADER = Attribute.HEADER_LENGTH;
    private static final int FIRST_OPTIONAL = 0x8000;
    /** The comprehension-required attributes of §18.3, and those that RFC 3489 servers add (RFC 5389 §12.1.1). */
    private static final Set<Integer> UNDERSTOOD =
            Set.of(0x01, 0x02, 0x04, 0x05, 0x06, 0x08, 0x09, 0x0A, 0x0B, 0x14, 0x15, 0x1C, 0x1D, 0x1E, 0x20);

    private final byte[] id;
    private final byte[] request;

    /** Begins a transaction. The identifier has {@link #ID_BYTES} bytes, and must not be guessable. */
    public BindingCodec(byte[] transactionId) {
        id = transactionId.clone();
        Request message = MessageFactory.createBindingRequest();
        try {
            message.setTransactionID(id);
        } catch (StunException e) {
            throw new IllegalArgumentException("a transaction identifier has " + ID_BYTES + " bytes", e);
        }
        // ice4j needs a StunStack only for credentials, and the request has none.
        request = message.encode(null);
    }

    public byte[] request() {
        return request.clone();
    }

    /**
     * Returns the address that a response reports, or nothing if the datagram is to be ignored (§6.3).
     *
     * @throws ProtocolException if the datagram is this transaction's response, but an error or malformed
     */
    public Optional<Mapped> read(byte[] datagram) throws ProtocolException {
        Optional<Map<Integer, byte[]>> parts = isResponse(datagram) ? attributes(datagram) : Optional.empty();
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        Map<Integer, byte[]> attributes = parts.get();
        for (int type : attributes.keySet()) {
            if (type < FIRST_OPTIONAL && !UNDERSTOOD.contains(type)) {
                throw new ProtocolException("the answer has an unknown mandatory attribute, 0x%04X".formatted(type));
            }
        }
        try {
            if (ByteBuffer.wrap(datagram).getChar() == Message.BINDING_ERROR_RESPONSE) {
                throw new ProtocolException(error(attributes));
            }
            return Optional.of(mappedAddress(attributes));
        } catch (StunException | RuntimeException e) {
            throw new ProtocolException("the answer is malformed");
        }
    }

    private boolean isResponse(byte[] datagram) {
        if (datagram.length < HEADER || datagram.length % 4 != 0) {
            return false;
        }
        ByteBuffer header = ByteBuffer.wrap(datagram);
        char type = header.getChar();
        return (type == Message.BINDING_SUCCESS_RESPONSE || type == Message.BINDING_ERROR_RESPONSE)
                && header.getChar() == datagram.length - HEADER
                // The magic cookie and the identifier.
                && Arrays.equals(datagram, 4, HEADER, request, 4, HEADER);
    }

    /** Returns the first attribute of each type, with its header; nothing if a length or the fingerprint is wrong. */
    private static Optional<Map<Integer, byte[]>> attributes(byte[] datagram) {
        Map<Integer, byte[]> attributes = new LinkedHashMap<>();
        ByteBuffer fields = ByteBuffer.wrap(datagram);
        int start = HEADER;
        while (start < datagram.length) {
            int type = fields.getChar(start);
            int end = start + ATTRIBUTE_HEADER + fields.getChar(start + 2);
            if (end > datagram.length || (type == Attribute.FINGERPRINT && !isFingerprint(datagram, start, end))) {
                return Optional.empty();
            }
            attributes.putIfAbsent(type, Arrays.copyOfRange(datagram, start, end));
            start = (end + 3) & ~3;
        }
        return Optional.of(attributes);
    }

    private static boolean isFingerprint(byte[] datagram, int start, int end) {
        byte[] given = Arrays.copyOfRange(datagram, start + ATTRIBUTE_HEADER, end);
        return Arrays.equals(given, FingerprintAttribute.calculateXorCRC32(datagram, 0, start));
    }

    private Mapped mappedAddress(Map<Integer, byte[]> attributes) throws ProtocolException, StunException {
        boolean plain = !attributes.containsKey((int) Attribute.XOR_MAPPED_ADDRESS);
        byte[] attribute = attributes.get((int) (plain ? Attribute.MAPPED_ADDRESS : Attribute.XOR_MAPPED_ADDRESS));
        if (attribute == null) {
            throw new ProtocolException("the answer has neither XOR-MAPPED-ADDRESS nor MAPPED-ADDRESS");
        }
        int family = attribute[ATTRIBUTE_HEADER + 1];
        int bytes = attribute.length - ATTRIBUTE_HEADER - 4;
        if (!(family == 1 && bytes == 4) && !(family == 2 && bytes == 16)) {
            throw new ProtocolException("the answer's address is neither IPv4 nor IPv6");
        }
        InetAddress address = plain
                ? IpAddresses.of(Arrays.copyOfRange(attribute, attribute.length - bytes, attribute.length))
                : ((XorMappedAddressAttribute) decode(attribute)).getAddress(id).getAddress();
        return new Mapped(address, plain);
    }

    private static String error(Map<Integer, byte[]> attributes) throws StunException {
        byte[] attribute = attributes.get((int) Attribute.ERROR_CODE);
        if (attribute == null) {
            return "answered with an error";
        }
        ErrorCodeAttribute error = (ErrorCodeAttribute) decode(attribute);
        return ("answered with error " + (int) error.getErrorCode() + " " + error.getReasonPhrase()).trim();
    }

    private static Attribute decode(byte[] attribute) throws StunException {
        return AttributeDecoder.decode(attribute, (char) 0, (char) attribute.length);
    }

    /**
     * The address that a server saw.
     *
     * @param plain whether the address came as MAPPED-ADDRESS. An RFC 3489 server sends only that attribute, and some
     *     gateways rewrite it in transit (§14.2).
     */
    public record Mapped(InetAddress address, boolean plain) {}
}
