package org.lisdiscovery.itests.lab.harness;

import java.util.List;

/** One of the daemons that a lab comes with. Each method returns once it has had its effect. */
public final class Daemon {
    private final Lab lab;
    private final String name;

    Daemon(Lab lab, String name) {
        this.lab = lab;
        this.name = name;
    }

    /** Starts it anew, also if it is stopped or paused, with variables for {@code homenet} as {@code NAME=VALUE}. */
    public void restart(String... variables) {
        lab.homenet(List.of(variables), "restart", name);
    }

    /** Ends it, so that requests are refused. */
    public void stop() {
        lab.homenet(List.of(), "stop", name);
    }

    /** Freezes it, so that requests get no answer. */
    public void pause() {
        lab.homenet(List.of(), "pause", name);
    }

    public void resume() {
        lab.homenet(List.of(), "resume", name);
    }

    /** Returns its log since the lab came up. */
    public String log() {
        return Io.read(lab.logs().directory().resolve(name + ".log"));
    }
}
