package org.lisdiscovery.sip.proxy.internal.transport;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.io.IoThread;
import org.slf4j.Logger;

/**
 * The SIP thread, which serves the sockets and the timers. Any thread may call {@link #execute}, {@link #now} and
 * {@link #ended}, which never block. The other methods are for the SIP thread only.
 */
public final class EventLoop implements Executor {
    private static final long QUIET_MILLIS = 10_000;

    private final IoThread io = new IoThread("proxy-sip", this::report);
    private final Map<String, Long> quietUntil = new HashMap<>();
    private final long originNanos = System.nanoTime();
    private final Logger log;

    public EventLoop(Logger log) throws IOException {
        this.log = log;
    }

    /** Queues a task. The task does not run if the loop stops first. */
    @Override
    public void execute(Runnable task) {
        io.execute(task);
    }

    /** Returns a future that completes once the loop has stopped and its ports are free. */
    public CompletableFuture<Void> ended() {
        return io.ended();
    }

    /** Returns the milliseconds since the loop was made. */
    public long now() {
        return (System.nanoTime() - originNanos) / 1_000_000;
    }

    public Timer schedule(long millis, Runnable task) {
        Timer timer = new Timer();
        timer.pending = io.schedule(millis, TimeUnit.MILLISECONDS, () -> {
            timer.pending = null;
            task.run();
        });
        return timer;
    }

    /** Returns a timer that is not pending, as the first value of a field. */
    public Timer idle() {
        return new Timer();
    }

    /** Logs a warning, each kind once in ten seconds: what goes wrong with one call often does with thousands. */
    public void warn(String format, Object... arguments) {
        if (quietUntil.getOrDefault(format, 0L) <= now()) {
            quietUntil.put(format, now() + QUIET_MILLIS);
            log.warn(format, arguments);
        }
    }

    /** Closes every socket and ends the thread. */
    public void stop() {
        io.stop();
    }

    IoThread io() {
        return io;
    }

    /** Leaves out the exception's message, which might quote a location. */
    private void report(Throwable fault) {
        StackTraceElement[] trace = fault.getStackTrace();
        warn(
                "A SIP message or timer was lost to {} at {}",
                fault.getClass().getName(),
                trace.length > 0 ? trace[0] : "?");
    }

    /** A task that is to run later. */
    public static final class Timer {
        private @Nullable Future<?> pending;

        private Timer() {}

        public void cancel() {
            if (pending != null) {
                pending.cancel(false);
                pending = null;
            }
        }

        public boolean isPending() {
            return pending != null;
        }
    }
}
