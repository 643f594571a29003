package org.lisdiscovery.common.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DroppingExecutorTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final AtomicLong ran = new AtomicLong();
    private final AtomicLong noticed = new AtomicLong();

    @Test
    void everyTaskRunsOrIsCountedWhileTheThreadEndsAndStarts() {
        DroppingExecutor executor = new DroppingExecutor("test", 4, noticed::addAndGet);

        IntStream.range(0, 20_000).parallel().forEach(i -> {
            executor.execute(ran::incrementAndGet);
            if (i % 100 == 0) {
                executor.flush(Duration.ZERO);
            }
        });
        executor.flush(PATIENCE);

        assertThat(ran.get() + noticed.get()).isEqualTo(20_000);
        assertThat(noticed).hasValue(executor.dropped());
    }

    @Test
    void aTaskOrANoticeThatThrowsStopsNothing() {
        DroppingExecutor executor = new DroppingExecutor("test", 4, count -> {
            noticed.addAndGet(count);
            throw new IllegalStateException();
        });

        executor.execute(() -> {
            throw new NoClassDefFoundError();
        });
        executor.execute(ran::incrementAndGet);
        executor.flush(PATIENCE);

        assertThat(ran).hasValue(1);
        assertThat(noticed).hasValue(1);
    }
}
