package org.lisdiscovery.sip.proxy.internal.transport;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** The STUN Binding requests with which a phone keeps its UDP flow open, and sees it change (RFC 5626 §4.4.2, §8). */
final class StunKeepAlive {
    private static final int HEADER_BYTES = 20;
    private static final int MAGIC_COOKIE = 0x2112a442;
    private static final short BINDING_REQUEST = 0x0001;
    private static final short BINDING_SUCCESS = 0x0101;
    private static final short XOR_MAPPED_ADDRESS = 0x0020;

    private StunKeepAlive() {}

    /** RFC 8489 §5. No SIP message starts with a zero. */
    static boolean isRequest(byte[] datagram) {
        if (datagram.length < HEADER_BYTES || datagram[0] != 0) {
            return false;
        }
        ByteBuffer header = ByteBuffer.wrap(datagram);
        return header.getShort() == BINDING_REQUEST
                && Short.toUnsignedInt(header.getShort()) == datagram.length - HEADER_BYTES
                && header.getInt() == MAGIC_COOKIE;
    }

    /** RFC 8489 §14.2: the address is masked with the cookie and the transaction ID, which follow each other. */
    static byte[] response(byte[] request, InetSocketAddress source) {
        byte[] address = source.getAddress().getAddress();
        for (int i = 0; i < address.length; i++) {
            address[i] = (byte) (address[i] ^ request[4 + i]);
        }
        return ByteBuffer.allocate(HEADER_BYTES + 8 + address.length)
                .putShort(BINDING_SUCCESS)
                .putShort((short) (8 + address.length))
                .put(request, 4, HEADER_BYTES - 4)
                .putShort(XOR_MAPPED_ADDRESS)
                .putShort((short) (4 + address.length))
                .putShort((short) (address.length == 4 ? 1 : 2))
                .putShort((short) (source.getPort() ^ (MAGIC_COOKIE >>> 16)))
                .put(address)
                .array();
    }
}
