package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.itests.lab.harness.FaultRunner;

/** The fault run of {@code docs/faults.md}. It is a program, in {@code src/faults}, and makes its own assertions. */
class FaultsIT {
    @ParameterizedTest
    @ValueSource(strings = {"command", "karaf"})
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void noCallIsLostOrMisplacedAndNothingLeaks(String delivery, @TempDir Path directory) {
        String figures = new FaultRunner(delivery, directory).run(System.getProperty("lis.faults", "short"));

        System.out.print(delivery + ":\n" + figures);
        assertThat(figures).contains("| All |");
    }
}
