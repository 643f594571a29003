package org.lisdiscovery.itests.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.lisdiscovery.itests.lab.harness.Waits;

/** The proxy, as a process with a 256 MB heap and the {@link ControlPlugin}. */
final class Product implements AutoCloseable {
    static final InetSocketAddress SIP = new InetSocketAddress("127.0.0.1", 5060);

    private static final List<String> SETTINGS = List.of(
            "proxy:listen=127.0.0.1:" + SIP.getPort(),
            "locator:site.networks=" + Callers.SITE,
            "sip:convey=both",
            // Its threads and sockets would come and go in the middle of the count.
            "rehearsal:calls=0",
            // Little is remembered, so that the faults reach the lookups.
            "locator:cache.seconds=1",
            "locator:host.refresh.seconds=3",
            "http:idle.seconds=1",
            // Requests time out, and the LIS is skipped, while a fault still lasts.
            "locator:lis.timeout.millis=1500",
            "dns:timeout.millis=1500",
            // Longer than a caller waits: a call that only a backstop would release is a lost call.
            "sip:max.wait.millis=60000",
            "proxy:lookup.limit.millis=60000",
            // This host's LIS is found from a public address, yet is on loopback.
            "http:allow=127.0.0.1",
            "gateway:addresses=127.0.0.1");

    private final Delivery delivery;
    private final Process process;
    private final LogCollector collector;
    private final Socket control;

    Product(Delivery delivery, AccessNetwork network, NextHops hops, Path logs) throws IOException {
        List<String> settings = new ArrayList<>(SETTINGS);
        settings.addAll(network.settings());
        settings.add("proxy:next.hops=" + hops.uris());
        this.delivery = delivery;
        process = delivery.launcher(settings).redirectErrorStream(true).start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        collector = new LogCollector(process, logs.resolve("proxy.log"));
        control = Waits.await("the proxy is ready")
                .failFast("the proxy has ended", () -> !process.isAlive())
                .ignoreException(ConnectException.class)
                .until(this::connectOnceStarted, Objects::nonNull);
        control.setTcpNoDelay(true);
        control.setSoTimeout(60_000);
    }

    Delivery delivery() {
        return delivery;
    }

    /** Stops reading its output. */
    void stallLog() {
        collector.stall();
    }

    /** Fills the pipe and the queue behind it, so that the next lines are dropped. */
    void floodLog() throws IOException {
        ask("flood", "filler");
    }

    void resumeLog() {
        collector.resume();
    }

    /** Sends SIGTERM, and returns the exit status. */
    int terminate() {
        process.toHandle().destroy();
        Waits.await("the proxy ends").until(() -> !process.isAlive());
        return process.exitValue();
    }

    void stop(String bundle) throws IOException {
        assertThat(ask("stop", "org.lisdiscovery." + bundle))
                .as("services of %s once stopped", bundle)
                .isEqualTo("0");
    }

    void start(String bundle) throws IOException {
        assertThat(ask("start", "org.lisdiscovery." + bundle))
                .as("services of %s once started", bundle)
                .isNotEqualTo("0");
    }

    List<String> threads() throws IOException {
        return ask("threads", "").lines().filter(delivery.counts).toList();
    }

    /** Returns the class histogram of the heap after a full collection. */
    String histogram() throws IOException {
        return ask("histogram", "");
    }

    String log() {
        return collector.text();
    }

    /** Returns the directory in which Linux lists its file descriptors. */
    Path descriptors() {
        return Path.of("/proc/" + process.pid() + "/fd");
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        control.close();
    }

    private Socket connectOnceStarted() throws IOException {
        return log().contains("Listening on") && log().contains(delivery.started)
                ? new Socket(InetAddress.getLoopbackAddress(), ControlPlugin.PORT)
                : null;
    }

    private String ask(String command, String argument) throws IOException {
        DataOutputStream out = new DataOutputStream(control.getOutputStream());
        out.writeUTF(command);
        out.writeUTF(argument);
        DataInputStream in = new DataInputStream(control.getInputStream());
        return new String(in.readNBytes(in.readInt()), UTF_8);
    }
}
