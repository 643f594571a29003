package org.lisdiscovery.warmup.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.List;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;

/** A DNS server (RFC 1035 §4.1) that resolves every host to loopback, and names the LISs in turn. */
final class MadeUpDns implements AutoCloseable {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final int HEADER_BYTES = 12;
    private static final short A = 1;
    private static final short SOA = 6;
    private static final short AAAA = 28;
    private static final short NAPTR = 35;
    private static final short IN = 1;
    private static final short ANSWERED = (short) 0x8580;
    private static final short NO_SUCH_NAME = (short) 0x8583;
    private static final short THE_QUESTIONS_NAME = (short) (0xC000 | HEADER_BYTES);

    /** How many labels the reverse name of a /16 has, and that of a /32 in IPv6. */
    private static final List<Integer> SHORTEST_NAMES = List.of(4, 10);

    /** Most answers have a TTL of 0, so that about as many lookups reach this server as are answered by the cache. */
    private static final int CACHEABLE_ONE_IN = 250;

    private final DatagramSocket socket = new DatagramSocket(0, LOOPBACK);
    private final List<String> lisUris;
    private int answers;
    private int referrals;

    MadeUpDns(List<String> lisUris) throws IOException {
        this.lisUris = lisUris;
        Threads.named("made-up-dns").newThread(this::serve).start();
    }

    int port() {
        return socket.getLocalPort();
    }

    @Override
    public void close() {
        socket.close();
    }

    private void serve() {
        byte[] buffer = new byte[1024];
        while (!socket.isClosed()) {
            try {
                DatagramPacket packet = new DatagramPacket(buffer, 512);
                socket.receive(packet);
                packet.setData(buffer, 0, answerInPlace(ByteBuffer.wrap(buffer)));
                socket.send(packet);
            } catch (IOException | RuntimeException e) {
                Logs.getLogger(MadeUpDns.class).trace("A made-up query got no answer", e);
            }
        }
    }

    /** Returns the length of the answer. */
    private int answerInPlace(ByteBuffer message) {
        int labels = 0;
        message.position(HEADER_BYTES);
        for (int length = message.get(); length > 0; length = message.get()) {
            message.position(message.position() + length);
            labels++;
        }
        short type = message.getShort();
        message.getShort();
        boolean isAddress = type == (LOOPBACK.getAddress().length == 4 ? A : AAAA);
        boolean isLis = type == NAPTR && SHORTEST_NAMES.contains(labels);
        boolean found = isAddress || isLis;
        message.putShort(2, found || type != NAPTR ? ANSWERED : NO_SUCH_NAME)
                .putShort(6, (short) (found ? 1 : 0))
                .putShort(8, (short) (found ? 0 : 1))
                .putShort(10, (short) 0);
        int seconds = type != NAPTR || ++answers % CACHEABLE_ONE_IN == 0 ? 1 : 0;
        byte[] data = isAddress ? LOOPBACK.getAddress() : isLis ? naptr() : soa(seconds);
        message.putShort(THE_QUESTIONS_NAME)
                .putShort(found ? type : SOA)
                .putShort(IN)
                .putInt(seconds);
        return message.putShort((short) data.length).put(data).position();
    }

    /** RFC 3403 §4.1. */
    private byte[] naptr() {
        StringBuilder data = new StringBuilder("\0\1\0\1");
        for (String text : List.of("u", "LIS:HELD", "!.*!" + lisUris.get(referrals++ % lisUris.size()) + "!", "")) {
            data.append((char) text.length()).append(text);
        }
        return data.toString().getBytes(US_ASCII);
    }

    /** Two empty names and five numbers, of which the last says how long the denial holds (RFC 2308 §4). */
    private static byte[] soa(int seconds) {
        return ByteBuffer.allocate(22).putInt(18, seconds).array();
    }
}
