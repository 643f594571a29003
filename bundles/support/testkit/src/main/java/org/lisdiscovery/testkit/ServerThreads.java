package org.lisdiscovery.testkit;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Serves the sockets of one test server, each on a thread of its own, until it is closed. */
final class ServerThreads {
    private static final System.Logger LOG = System.getLogger(ServerThreads.class.getName());

    private final Set<Closeable> listeners = ConcurrentHashMap.newKeySet();
    private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
    private final AtomicInteger connectionCount = new AtomicInteger();
    private final ExecutorService threads;

    /** A connection that would take more than {@code maxThreads} is closed at once. */
    ServerThreads(String name, int maxThreads) {
        threads = new ThreadPoolExecutor(0, maxThreads, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), daemons(name));
    }

    static ThreadFactory daemons(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    void receive(DatagramSocket socket, Receiver receiver) {
        byte[] buffer = new byte[65_535];
        quietly(() -> socket.setReceiveBufferSize(4 << 20));
        repeat(socket, () -> {
            DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
            socket.receive(packet);
            receiver.take(Arrays.copyOf(buffer, packet.getLength()), (InetSocketAddress) packet.getSocketAddress());
        });
    }

    void accept(ServerSocket listener, Conversation conversation) {
        repeat(listener, () -> converse(listener.accept(), conversation));
    }

    /** Serves one connection, and closes it afterwards. */
    void converse(Socket socket, Conversation conversation) {
        connections.add(socket);
        int number = connectionCount.incrementAndGet();
        try {
            threads.execute(() -> {
                try {
                    quietly(() -> conversation.hold(socket, number));
                } finally {
                    drop(socket);
                }
            });
        } catch (RejectedExecutionException e) {
            drop(socket);
        }
    }

    int connectionCount() {
        return connectionCount.get();
    }

    int openConnections() {
        return connections.size();
    }

    void dropConnections() {
        connections.forEach(this::drop);
    }

    /** Closes every socket, and waits for the threads to end. */
    void close() {
        threads.shutdownNow();
        listeners.forEach(listener -> quietly(listener::close));
        dropConnections();
        quietly(() -> threads.awaitTermination(10, TimeUnit.SECONDS));
    }

    static void quietly(Io step) {
        try {
            step.run();
        } catch (IOException | UncheckedIOException e) {
            LOG.log(System.Logger.Level.TRACE, "A client left or sent nonsense, or the server is closing", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void repeat(Closeable listener, Io step) {
        listeners.add(listener);
        threads.execute(() -> {
            while (!threads.isShutdown()) {
                quietly(step);
            }
        });
    }

    private void drop(Socket socket) {
        quietly(socket::close);
        connections.remove(socket);
    }

    interface Io {
        void run() throws IOException, InterruptedException;
    }

    interface Receiver {
        void take(byte[] datagram, InetSocketAddress sender) throws IOException;
    }

    interface Conversation {
        /** The connections of a server are numbered from 1. */
        void hold(Socket socket, int number) throws IOException, InterruptedException;
    }
}
