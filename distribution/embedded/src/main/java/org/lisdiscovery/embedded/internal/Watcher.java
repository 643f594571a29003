package org.lisdiscovery.embedded.internal;

import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;
import org.slf4j.Logger;

/** Acts on changes in directories, one at a time. Its thread starts with the first directory. */
final class Watcher {
    private static final Logger LOG = Logs.getLogger(Watcher.class);
    private static final long INTERVAL_MILLIS = 500;
    private static final long STOP_LIMIT_SECONDS = 5;

    private final ScheduledExecutorService timer = Threads.timer("watcher");

    void follow(Directory directory, Runnable onChange) {
        timer.scheduleWithFixedDelay(
                new Look(directory, onChange), INTERVAL_MILLIS, INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
    }

    void stop() {
        timer.shutdownNow();
        try {
            if (!timer.awaitTermination(STOP_LIMIT_SECONDS, TimeUnit.SECONDS)) {
                LOG.warn("A plugin has not stopped after {} s", STOP_LIMIT_SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static final class Look implements Runnable {
        private final Directory directory;
        private final Runnable onChange;
        private boolean failing;

        Look(Directory directory, Runnable onChange) {
            this.directory = directory;
            this.onChange = onChange;
        }

        @Override
        public void run() {
            try {
                if (directory.hasChanged()) {
                    onChange.run();
                }
                failing = false;
            } catch (RuntimeException e) {
                if (!failing) {
                    LOG.error("{}; everything stays as it is", Failures.describe(e));
                }
                failing = true;
            }
        }
    }
}
