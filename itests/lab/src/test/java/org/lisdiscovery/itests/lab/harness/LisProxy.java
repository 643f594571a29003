package org.lisdiscovery.itests.lab.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code lis proxy} of the release archive. It gets {@code --config} only if it has been configured by then. */
public final class LisProxy extends Proxy {
    /** It would keep a core busy for most of a test. */
    private final List<String> options;

    private Program command;

    public LisProxy(Host host, String... options) {
        super(host, Io.unchecked(() -> Files.createTempDirectory(host.lab().file(""), "proxy")));
        this.options = List.of(options);
    }

    @Override
    public void start(String listen, String nextHop) {
        String plugins = Io.directory(home.resolve("deploy")).toString();
        List<String> arguments = Host.join(
                List.of("proxy", "--listen", listen, "--next-hop", nextHop, "--plugins", plugins),
                options.toArray(String[]::new));
        Path etc = home.resolve("etc");
        command = new LisCommand(host)
                .start(Files.exists(etc) ? Host.join(arguments, "--config", etc.toString()) : arguments);
        command.await("it is ready", () -> command.output().contains("ready"));
    }

    @Override
    public void stop() {
        command.stop();
        command.succeed();
    }

    /** Ends it at once, as a power cut would. */
    public void kill() {
        command.close();
    }

    @Override
    public String log() {
        return command.output() + command.errors();
    }
}
