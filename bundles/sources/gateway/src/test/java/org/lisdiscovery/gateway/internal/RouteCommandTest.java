package org.lisdiscovery.gateway.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.api.Deadline;

@EnabledOnOs({OS.LINUX, OS.MAC})
class RouteCommandTest {
    private static final Duration LONG = Duration.ofSeconds(30);

    private static RouteCommand shell(String script) {
        return new RouteCommand(List.of("/bin/sh", "-c", script), RouteTables::windows);
    }

    @Test
    void runsTheProgramAgainOnlyWhenTheReadingIsTooOld(@TempDir Path directory) throws Exception {
        Path table = Files.writeString(directory.resolve("table"), " 12 281 ::/0 fe80::1\n");
        RouteCommand command = shell("cat '" + table + "'");
        assertThat(command.read(LONG, Deadline.after(LONG))).hasSize(1);
        Files.writeString(table, "");
        assertThat(command.read(LONG, Deadline.after(LONG))).hasSize(1);
        assertThat(command.read(Duration.ZERO, Deadline.after(LONG))).isEmpty();
    }

    @Test
    void aFailureIsNotTakenForAnEmptyTable() {
        assertThatThrownBy(() -> shell("exit 3").read(LONG, Deadline.after(LONG)))
                .hasMessage("cannot read the routes: /bin/sh ended with status 3");
    }

    @Test
    void aHangingProgramIsEnded() {
        assertThatThrownBy(() -> shell("exec sleep 50").read(LONG, Deadline.after(Duration.ofMillis(50))))
                .hasMessageContaining("did not finish in time");
        await().until(() -> ProcessHandle.current().children().findAny().isEmpty());
    }
}
