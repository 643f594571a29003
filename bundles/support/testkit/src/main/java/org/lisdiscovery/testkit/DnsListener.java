package org.lisdiscovery.testkit;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.xbill.DNS.Message;

/** The sockets and threads of a {@link TestDns}. */
final class DnsListener {
    private static final System.Logger LOG = System.getLogger(DnsListener.class.getName());
    private static final int MAX_THREADS = 130;
    private static final int BIND_ATTEMPTS = 50;

    private final Responder responder;
    private final DatagramSocket udp;
    private final ServerSocket tcp;
    private final InetSocketAddress address;
    private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads =
            new ThreadPoolExecutor(0, MAX_THREADS, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), DnsListener::thread);
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, DnsListener::thread);

    DnsListener(Responder responder) throws IOException {
        this.responder = responder;
        Ports ports = Ports.bind(BIND_ATTEMPTS);
        udp = ports.udp();
        tcp = ports.tcp();
        address = new InetSocketAddress(tcp.getInetAddress(), tcp.getLocalPort());
        udp.setReceiveBufferSize(4 << 20);
    }

    void start() {
        threads.execute(() -> repeat(this::receive));
        threads.execute(() -> repeat(this::accept));
    }

    InetSocketAddress address() {
        return address;
    }

    void close() {
        udp.close();
        quietly(tcp::close);
        threads.shutdownNow();
        timer.shutdownNow();
        connections.forEach(connection -> quietly(connection::close));
        try {
            threads.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void receive() throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[512], 512);
        udp.receive(packet);
        SocketAddress client = packet.getSocketAddress();
        respond(
                Arrays.copyOf(packet.getData(), packet.getLength()),
                false,
                (wire, delay) -> after(delay, () -> udp.send(new DatagramPacket(wire, wire.length, client))));
    }

    private void accept() throws IOException {
        Socket connection = tcp.accept();
        connections.add(connection);
        try {
            threads.execute(() -> quietly(() -> converse(connection)));
        } catch (RejectedExecutionException e) {
            connections.remove(connection);
            connection.close();
        }
    }

    private void converse(Socket connection) throws IOException {
        try (connection) {
            DataInputStream in = new DataInputStream(connection.getInputStream());
            while (!connection.isClosed()) {
                respond(in.readNBytes(in.readUnsignedShort()), true, (wire, delay) -> {
                    ByteBuffer framed = ByteBuffer.allocate(2 + wire.length);
                    framed.putShort((short) wire.length).put(wire);
                    after(delay, () -> connection.getOutputStream().write(framed.array()));
                });
            }
        } finally {
            connections.remove(connection);
        }
    }

    private void respond(byte[] wire, boolean overTcp, Reply reply) throws IOException {
        Message query = new Message(wire);
        if (query.getQuestion() != null) {
            responder.respond(query, overTcp, reply);
        }
    }

    private void after(Duration delay, Io sending) {
        if (delay.isZero()) {
            quietly(sending);
        } else {
            timer.schedule(() -> quietly(sending), delay.toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    private void repeat(Io step) {
        while (!udp.isClosed()) {
            quietly(step);
        }
    }

    private static void quietly(Io step) {
        try {
            step.run();
        } catch (IOException | RejectedExecutionException e) {
            LOG.log(System.Logger.Level.TRACE, "A client left or sent nonsense, or the server is closing", e);
        }
    }

    private static Thread thread(Runnable task) {
        Thread thread = new Thread(task, "testkit-dns");
        thread.setDaemon(true);
        return thread;
    }

    /** Answers a query. */
    interface Responder {
        void respond(Message query, boolean tcp, Reply reply);
    }

    /** Sends a response to one client. */
    interface Reply {
        void send(byte[] wire, Duration delay);
    }

    private interface Io {
        void run() throws IOException;
    }

    private record Ports(ServerSocket tcp, DatagramSocket udp) {
        /** A port that is free for TCP may be taken for UDP. */
        static Ports bind(int attempts) throws IOException {
            ServerSocket tcp = new ServerSocket(0, MAX_THREADS, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
            try {
                return new Ports(tcp, new DatagramSocket(tcp.getLocalSocketAddress()));
            } catch (BindException e) {
                tcp.close();
                if (attempts == 1) {
                    throw e;
                }
                return bind(attempts - 1);
            }
        }
    }
}
