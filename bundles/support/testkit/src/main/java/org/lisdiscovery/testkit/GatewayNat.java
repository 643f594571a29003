package org.lisdiscovery.testkit;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The NAT of a {@link TestGateway}: its external address, its mappings, and the two protocols that reach them. */
final class GatewayNat {
    private static final int MAP_BYTES = 60;
    private static final int MIN_LIFETIME_SECONDS = 120;
    private static final int EPOCH_SECONDS = 1;
    private static final byte NOT_AUTHORIZED = 2;
    private static final byte ADDRESS_MISMATCH = 12;

    private final Map<InetSocketAddress, byte[]> nonces = new ConcurrentHashMap<>();
    private volatile InetAddress external;

    GatewayNat() throws UnknownHostException {
        external = InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 75});
    }

    static boolean isAddressRequest(byte[] request) {
        return Arrays.equals(request, new byte[] {0, 0});
    }

    static boolean isMapRequest(byte[] request) {
        return request.length == MAP_BYTES && request[0] == 2 && request[1] == 1;
    }

    InetAddress external() {
        return external;
    }

    void external(InetAddress address) {
        external = address;
    }

    Set<InetSocketAddress> mappings() {
        return Set.copyOf(nonces.keySet());
    }

    /** Returns the response of RFC 6886 §3.2. NAT-PMP cannot carry an IPv6 address, so that gives "network failure". */
    byte[] natPmp() {
        byte[] address = external.getAddress();
        ByteBuffer reply = ByteBuffer.allocate(12).putShort((short) 128);
        reply.putShort((short) (address.length == 4 ? 0 : 3)).putInt(EPOCH_SECONDS);
        return reply.put(address.length == 4 ? address : new byte[4]).array();
    }

    /** RFC 6887 §11.3. The response is the request with the server's fields filled in. */
    byte[] pcp(byte[] request, InetAddress client) {
        ByteBuffer reply = ByteBuffer.wrap(request.clone());
        int lifetime = reply.getInt(4);
        byte[] nonce = Arrays.copyOfRange(request, 24, 36);
        InetSocketAddress internal = new InetSocketAddress(client, reply.getChar(40));
        reply.put(1, (byte) 0x81).putInt(4, 0).putInt(8, EPOCH_SECONDS).put(12, new byte[12]);
        if (!Arrays.equals(Arrays.copyOfRange(request, 8, 24), asIpv6(client))) {
            reply.put(3, ADDRESS_MISMATCH);
        } else if (!Arrays.equals(nonces.getOrDefault(internal, nonce), nonce)) {
            reply.put(3, NOT_AUTHORIZED);
        } else if (lifetime == 0) {
            nonces.remove(internal);
        } else {
            nonces.put(internal, nonce);
            reply.putInt(4, Math.max(lifetime, MIN_LIFETIME_SECONDS));
            reply.putChar(42, reply.getChar(40)).put(44, asIpv6(external));
        }
        return reply.array();
    }

    private static byte[] asIpv6(InetAddress address) {
        byte[] wide = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1, 0, 0, 0, 0};
        byte[] bytes = address.getAddress();
        System.arraycopy(bytes, 0, wide, wide.length - bytes.length, bytes.length);
        return wide;
    }
}
