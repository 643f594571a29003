package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DemoIT extends WithArchive {
    @Test
    void showsTheStepsAndTheInviteAndSavesClassDataForLaterRuns() {
        Run demo = run(withoutJvmFlags("demo")).exits(0);

        assertThat(demo.out())
                .containsSubsequence(
                        "simulated",
                        "75.2.0.192.in-addr.arpa.",
                        " 2.0.192.in-addr.arpa.",
                        "Maple",
                        "INVITE sip:911@",
                        "Geolocation: <",
                        "application/pidf+xml",
                        "Maple",
                        "answered with 200");
        assertThat(demo.err()).isEmpty();
        assertThat(temporary).isEmptyDirectory();

        assertThat(home.resolve("cache")).isDirectoryContaining("glob:**.jsa");
        ProcessBuilder next = command("--version");
        next.environment().put("LIS_JAVA_OPTS", "-Xlog:class+load:stderr");
        assertThat(run(next).exits(0).err()).contains("source: shared objects file (top)");
    }

    private ProcessBuilder withoutJvmFlags(String command) {
        ProcessBuilder process = command(command);
        process.environment().put("LIS_JAVA_OPTS", "-Djava.io.tmpdir=tmp");
        return process;
    }
}
