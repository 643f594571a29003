package org.lisdiscovery.itests.lab.harness;

/** The Karaf distribution, unpacked and run by its own scripts. A lab has one. */
public final class Karaf extends Proxy {
    private Program server;

    public Karaf(Host host) {
        super(host, host.lab().unpack(Build.karafDistribution(), "karaf"));
        configure("org.lisdiscovery.http", "trust.files = " + host.lab().certificate());
    }

    @Override
    public void start(String listen, String nextHop) {
        launch(listen, nextHop);
        // "Done." is the end of the boot features.
        server.await("the proxy listens", () -> log().contains("Listening on") && log().contains("| Done."));
    }

    /** Starts it, and does not wait. */
    public void launch(String listen, String nextHop) {
        configure("org.lisdiscovery.proxy", "listen = " + listen, "next.hops = " + nextHop);
        server = host.with("KARAF_LOG=" + host.lab().logs().directory())
                .start(home.resolve("bin/karaf").toString(), "server");
    }

    @Override
    public void stop() {
        host.run(home.resolve("bin/stop").toString());
        server.succeed();
    }

    @Override
    public String log() {
        return Io.read(host.lab().logs().directory().resolve("karaf.log")) + server.output() + server.errors();
    }
}
