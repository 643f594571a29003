package org.lisdiscovery.locator.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.lisdiscovery.common.log.Logs;

@Isolated("it takes over System.err, and needs SLF4J to have finished starting")
class HostListenersTest {
    @Test
    void theLogSaysWhyALocationWasDropped() {
        PrintStream original = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        Logs.flush();
        System.setErr(new PrintStream(log, true, UTF_8));
        try (HostListeners listeners = new HostListeners()) {
            listeners.update(HostState.dropped("its LIS now says notLocatable"));
        } finally {
            Logs.flush();
            System.setErr(original);
        }

        assertThat(log.toString(UTF_8))
                .contains("This host has no location. location dropped: its LIS now says notLocatable");
    }
}
