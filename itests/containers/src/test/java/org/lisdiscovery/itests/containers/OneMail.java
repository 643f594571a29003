package org.lisdiscovery.itests.containers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** An SMTP server on loopback that takes one mail. */
final class OneMail implements AutoCloseable {
    private static final int PATIENCE_MILLIS = 60_000;

    private final ServerSocket listener;

    OneMail() throws IOException {
        listener = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"));
        listener.setSoTimeout(PATIENCE_MILLIS);
    }

    String hostPort() {
        return "127.0.0.1:" + listener.getLocalPort();
    }

    /** Waits for a client, and returns all that it says. */
    String take() throws IOException {
        try (Socket client = listener.accept()) {
            client.setSoTimeout(PATIENCE_MILLIS);
            BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
            StringBuilder said = new StringBuilder();
            boolean inData = false;
            reply(client, "220 ready");
            for (String line = in.readLine(); line != null && !line.equals("QUIT"); line = in.readLine()) {
                said.append(line).append('\n');
                if (!inData || line.equals(".")) {
                    inData = line.equals("DATA");
                    reply(client, inData ? "354 go on" : "250 OK");
                }
            }
            return said.toString();
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private static void reply(Socket client, String line) throws IOException {
        client.getOutputStream().write((line + "\r\n").getBytes(UTF_8));
    }
}
