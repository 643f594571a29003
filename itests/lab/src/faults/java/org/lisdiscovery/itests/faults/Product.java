package org.lisdiscovery.itests.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.Waits;

/** {@code lis proxy} of the release archive, as a process with a 256 MB heap and the {@link ControlPlugin}. */
final class Product implements AutoCloseable {
    static final InetSocketAddress SIP = new InetSocketAddress("127.0.0.1", 5060);

    private static final List<String> SETTINGS = List.of(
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

    private final Path log;
    private final Process process;
    private final Socket control;

    Product(AccessNetwork network, String nextHop, Path logs) throws IOException {
        List<String> command = new ArrayList<>(List.of("release/bin/lis", "proxy", "--plugins", "plugins"));
        command.addAll(List.of("--listen", "127.0.0.1:" + SIP.getPort(), "--next-hop", nextHop));
        command.addAll(List.of("--site", Callers.SITE, "--convey", "both"));
        command.addAll(network.options());
        SETTINGS.forEach(setting -> command.addAll(List.of("--set", "org.lisdiscovery." + setting)));
        log = logs.resolve("proxy.log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("LIS_JAVA_OPTS", "-Xmx256m");
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        Waits.await("the proxy is ready")
                .failFast("the proxy has ended", () -> !process.isAlive())
                .until(() -> log().contains("ready: "));
        control = new Socket(InetAddress.getLoopbackAddress(), ControlPlugin.PORT);
        control.setTcpNoDelay(true);
        control.setSoTimeout(60_000);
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
        return ask("threads", "").lines().toList();
    }

    /** Returns the class histogram of the heap after a full collection. */
    String histogram() throws IOException {
        return ask("histogram", "");
    }

    String log() {
        return Io.read(log);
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

    private String ask(String command, String argument) throws IOException {
        DataOutputStream out = new DataOutputStream(control.getOutputStream());
        out.writeUTF(command);
        out.writeUTF(argument);
        DataInputStream in = new DataInputStream(control.getInputStream());
        return new String(in.readNBytes(in.readInt()), UTF_8);
    }
}
