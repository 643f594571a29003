package org.lisdiscovery.itests.lab.harness;

import java.nio.file.Path;
import java.util.List;

/** baresip as a phone without sound, driven through its HTTP module. It does nothing about NAT. */
public final class Baresip implements AutoCloseable {
    private final Host host;
    private final int controlPort;
    private final Program program;

    /** Starts it with one line of its accounts file. */
    public Baresip(Host host, int controlPort, String account) {
        this.host = host;
        this.controlPort = controlPort;
        String profile = "baresip-" + controlPort;
        Io.write(host.lab().file(profile + "/accounts"), account + "\n");
        Path config = Io.write(host.lab().file(profile + "/config"), """
                module_path /usr/lib/baresip/modules
                audio_source aubridge,loop
                audio_player aubridge,loop
                audio_alert aubridge,alert
                http_listen 127.0.0.1:%d
                module g711.so
                module aubridge.so
                module httpd.so
                module_tmp account.so
                module_app menu.so
                """.formatted(controlPort));
        this.program = host.serve(
                controlPort, List.of("baresip", "-4", "-f", config.getParent().toString()));
    }

    /** Gives it a command such as {@code /dial 911}, and waits until it has said {@code effect} once more. */
    public void command(String command, String effect) {
        String url = "http://127.0.0.1:" + controlPort + "/raw/?" + command.replace(" ", "%20");
        expect(effect, () -> host.run("curl", "-sS", "--noproxy", "*", url));
    }

    /** Runs a task, and waits until the phone has said {@code text} once more. */
    public void expect(String text, Runnable task) {
        long before = count(text);
        task.run();
        program.await("it says " + text, () -> count(text) > before);
    }

    public void awaitRegistration() {
        program.awaitText("200 OK");
    }

    @Override
    public void close() {
        program.close();
    }

    private long count(String text) {
        return (program.output() + program.errors())
                .lines()
                .filter(line -> line.contains(text))
                .count();
    }
}
