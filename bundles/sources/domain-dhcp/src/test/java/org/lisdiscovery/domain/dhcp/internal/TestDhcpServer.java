package org.lisdiscovery.domain.dhcp.internal;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.Inet4Address;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lisdiscovery.common.net.IpAddresses;

/** A DHCP server on loopback, for the version that its address belongs to. It answers to the sender's port. */
final class TestDhcpServer implements AutoCloseable {
    /** What it sends, if it is asked for it. */
    final Map<Integer, byte[]> options = new ConcurrentHashMap<>();

    final List<DatagramPacket> requests = new CopyOnWriteArrayList<>();
    volatile Function<byte[], List<byte[]>> script = List::of;
    private final DatagramSocket socket;
    private final String hostPort;
    private final boolean v4;

    TestDhcpServer(String loopback) throws IOException {
        socket = new DatagramSocket(0, IpAddresses.parse(loopback));
        hostPort = IpAddresses.formatHost(socket.getLocalAddress()) + ":" + socket.getLocalPort();
        v4 = socket.getLocalAddress() instanceof Inet4Address;
        Thread thread = new Thread(this::serve, "test-dhcp");
        thread.setDaemon(true);
        thread.start();
    }

    static byte[] labels(String name) {
        return Stream.of(name.split("\\."))
                .map(label -> (char) label.length() + label)
                .collect(Collectors.joining("", "", "\0"))
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    String hostPort() {
        return hostPort;
    }

    @Override
    public void close() {
        socket.close();
    }

    private void serve() {
        try {
            while (true) {
                DatagramPacket request = new DatagramPacket(new byte[1500], 1500);
                socket.receive(request);
                requests.add(request);
                ByteBuffer in = ByteBuffer.wrap(request.getData(), 0, request.getLength());
                ByteBuffer out = v4 ? acknowledge(in) : reply(in);
                for (byte[] packet : script.apply(Arrays.copyOf(out.array(), out.position()))) {
                    socket.send(new DatagramPacket(packet, packet.length, request.getSocketAddress()));
                }
            }
        } catch (IOException e) {
            socket.close();
        }
    }

    private ByteBuffer acknowledge(ByteBuffer in) {
        ByteBuffer out = ByteBuffer.allocate(1500).put(in.array(), 0, 240).put(0, (byte) 2);
        out.put(new byte[] {53, 1, 5});
        in.position(240);
        for (byte code = in.get(); code != -1; code = in.get()) {
            byte[] value = new byte[in.get()];
            in.get(value);
            for (int i = 0; code == 55 && i < value.length; i++) {
                byte[] asked = options.get(value[i] & 0xff);
                if (asked != null) {
                    out.put(value[i]).put((byte) asked.length).put(asked);
                }
            }
        }
        return out.put((byte) 255);
    }

    private ByteBuffer reply(ByteBuffer in) {
        ByteBuffer out = ByteBuffer.allocate(1500).putInt(in.getInt()).put(0, (byte) 7);
        out.put(HexFormat.of().parseHex("0002000a00030001020000000001"));
        while (in.hasRemaining()) {
            short code = in.getShort();
            byte[] value = new byte[in.getShort()];
            in.get(value);
            if (code == 1) {
                out.putShort(code).putShort((short) value.length).put(value);
            }
            for (int i = 1; code == 6 && i < value.length; i += 2) {
                byte[] asked = options.get((int) value[i]);
                if (asked != null) {
                    out.putShort(value[i]).putShort((short) asked.length).put(asked);
                }
            }
        }
        return out;
    }
}
