package org.lisdiscovery.common.concurrent;

import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/** Named daemon threads. The component that asks for them ends them when it is deactivated. */
public final class Threads {
    private Threads() {}

    /** Returns a factory of threads called {@code lis-PURPOSE-N}. */
    public static ThreadFactory named(String purpose) {
        AtomicInteger count = new AtomicInteger();
        return task -> {
            Thread thread = new Thread(task, "lis-" + purpose + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }

    /** Returns a one-thread timer that forgets a cancelled task at once, as most timeouts are cancelled. */
    public static ScheduledThreadPoolExecutor timer(String purpose) {
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, named(purpose));
        timer.setRemoveOnCancelPolicy(true);
        return timer;
    }
}
