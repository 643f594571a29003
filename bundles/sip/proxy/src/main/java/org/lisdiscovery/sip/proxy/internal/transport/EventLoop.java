package org.lisdiscovery.sip.proxy.internal.transport;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;
import org.slf4j.Logger;

/**
 * The one thread that serves the sockets and the timers. Any thread may call {@link #execute}, {@link #now} and
 * {@link #ended}, which never block; all else is for the loop's own.
 */
public final class EventLoop implements Executor {
    private static final Logger LOG = Logs.getLogger(EventLoop.class);
    private static final int TASKS_PER_TURN = 256;
    private static final long QUIET_MILLIS = 10_000;

    private final Selector selector = Selector.open();
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final TreeSet<Timer> timers = new TreeSet<>(EventLoop::byDueTime);
    private final Queue<Runnable> postponed = new ArrayDeque<>();
    private final Map<String, Long> quietUntil = new HashMap<>();
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private final long originNanos = System.nanoTime();
    private final Logger log;
    private long timersMade;
    private boolean stopped;
    private volatile boolean mayBeAsleep;

    public EventLoop(Logger log) throws IOException {
        this.log = log;
        Threads.named("proxy-sip").newThread(this::run).start();
    }

    /** Queues a task. It is never run if the loop stops first. */
    @Override
    public void execute(Runnable task) {
        tasks.add(task);
        if (mayBeAsleep) {
            selector.wakeup();
        }
    }

    /** Returns a future that completes once the loop has stopped and its ports are free. */
    public CompletableFuture<Void> ended() {
        return ended;
    }

    /** Returns the milliseconds since the loop was made. */
    public long now() {
        return (System.nanoTime() - originNanos) / 1_000_000;
    }

    public Timer schedule(long millis, Runnable task) {
        Timer timer = new Timer(now() + millis, task);
        timers.add(timer);
        timer.pending = true;
        return timer;
    }

    /** Returns a timer that does nothing, for a field that has no other yet. */
    public Timer idle() {
        return new Timer(0, () -> {});
    }

    /** Logs a warning, each kind once in ten seconds: what goes wrong with one call often does with thousands. */
    public void warn(String format, Object... arguments) {
        if (quietUntil.getOrDefault(format, 0L) <= now()) {
            quietUntil.put(format, now() + QUIET_MILLIS);
            log.warn(format, arguments);
        }
    }

    /** Ends the loop after this turn, and closes every socket. */
    public void stop() {
        stopped = true;
    }

    /** Runs a task once the sockets have been looked at again. */
    void nextTurn(Runnable task) {
        postponed.add(task);
    }

    SelectionKey register(SelectableChannel channel, int interest, Runnable whenReady) throws IOException {
        return channel.configureBlocking(false).register(selector, interest, whenReady);
    }

    static void close(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("A socket did not close cleanly", e);
        }
    }

    private void run() {
        try {
            while (!stopped) {
                int due = postponed.size();
                select();
                for (int i = 0; i < due; i++) {
                    guarded(postponed.remove());
                }
                for (int i = 0; i < TASKS_PER_TURN && !tasks.isEmpty(); i++) {
                    guarded(tasks.remove());
                }
                long now = now();
                while (!timers.isEmpty() && timers.first().due <= now) {
                    Timer timer = timers.first();
                    timer.cancel();
                    guarded(timer.task);
                }
            }
        } catch (IOException e) {
            LOG.error("The proxy has stopped: its sockets cannot be watched", e);
        } finally {
            selector.keys().forEach(key -> close(key.channel()));
            close(selector);
            ended.complete(null);
        }
    }

    private void select() throws IOException {
        long wait = timers.isEmpty() ? Integer.MAX_VALUE : timers.first().due - now();
        // Set before the tasks are looked at, so that whoever adds one is either seen here or sees this.
        mayBeAsleep = true;
        if (wait > 0 && tasks.isEmpty() && postponed.isEmpty()) {
            selector.select(this::serve, wait);
        } else {
            selector.selectNow(this::serve);
        }
        mayBeAsleep = false;
    }

    private static int byDueTime(Timer one, Timer other) {
        return one.due == other.due ? Long.compare(one.number, other.number) : Long.compare(one.due, other.due);
    }

    private void serve(SelectionKey key) {
        mayBeAsleep = false;
        if (key.isValid()) {
            guarded((Runnable) key.attachment());
        }
    }

    /** Keeps a fault with one message from touching the others. An exception's words might quote a location. */
    void guarded(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            StackTraceElement[] trace = e.getStackTrace();
            warn(
                    "A SIP message or timer was lost to {} at {}",
                    e.getClass().getName(),
                    trace.length > 0 ? trace[0] : "?");
        }
    }

    /** A task that is to run later. */
    public final class Timer {
        private final long number = timersMade++;
        private final long due;
        private final Runnable task;
        private boolean pending;

        private Timer(long due, Runnable task) {
            this.due = due;
            this.task = task;
        }

        public void cancel() {
            if (pending) {
                pending = false;
                timers.remove(this);
            }
        }

        public boolean isPending() {
            return pending;
        }
    }
}
