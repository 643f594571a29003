package org.lisdiscovery.itests.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicInteger;

/** Takes over the TCP connections to a DNS server's port, and sends each a long answer, a byte at a time. */
final class DrippingDns implements AutoCloseable {
    private static final int PAUSE_MILLIS = 100;
    /** The first two bytes announce a message of 0x7f7f bytes. */
    private static final int BYTE = 0x7f;

    private final ServerSocket listener = new ServerSocket(0, 1024, InetAddress.getLoopbackAddress());
    private final AtomicInteger connections = new AtomicInteger();

    DrippingDns(int port) throws IOException, InterruptedException {
        inBackground(this::accept);
        nft("table ip drip { chain out { type nat hook output priority -100; tcp dport %d redirect to :%d; }; }"
                .formatted(port, listener.getLocalPort()));
    }

    int connections() {
        return connections.get();
    }

    /** Takes no more connections. Those that it has drip on, until the client gives up. */
    @Override
    public void close() throws IOException, InterruptedException {
        nft("delete table ip drip");
        listener.close();
    }

    private void accept() throws IOException {
        while (true) {
            Socket client = listener.accept();
            connections.incrementAndGet();
            inBackground(() -> drip(client));
        }
    }

    private static void drip(Socket client) throws IOException, InterruptedException {
        try (client) {
            while (true) {
                client.getOutputStream().write(BYTE);
                Thread.sleep(PAUSE_MILLIS);
            }
        }
    }

    private static void inBackground(Fault.Action action) {
        Thread thread = new Thread(() -> {
            try {
                action.run();
            } catch (Exception e) {
                // The socket has been closed, which is how both loops end.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private static void nft(String rules) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("nft", rules).inheritIO().start().waitFor())
                .as("the status of nft")
                .isZero();
    }
}
