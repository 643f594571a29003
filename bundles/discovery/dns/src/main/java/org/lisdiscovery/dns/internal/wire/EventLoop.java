package org.lisdiscovery.dns.internal.wire;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;
import org.slf4j.Logger;

/** The one thread that owns every DNS socket. Only {@link #execute} and {@link #close} are for other threads. */
final class EventLoop {
    private static final Logger LOG = Logs.getLogger(EventLoop.class);
    /** So that a burst of new queries does not keep the answers to earlier ones waiting. */
    private static final int TASKS_PER_TURN = 64;

    private final Selector selector;
    private final Thread thread;
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final Queue<Timer> timers = new PriorityQueue<>((one, other) -> Long.signum(one.due() - other.due()));
    private volatile boolean closed;

    EventLoop() throws IOException {
        selector = Selector.open();
        thread = Threads.named("dns-io").newThread(this::run);
        thread.start();
    }

    /** Runs the task on the loop, unless that is closed. */
    void execute(Runnable task) {
        if (!closed) {
            tasks.add(task);
            selector.wakeup();
        }
    }

    void schedule(Duration delay, Runnable task) {
        timers.add(new Timer(System.nanoTime() + delay.toNanos(), task));
    }

    void watch(SelectableChannel channel, int operations, Runnable whenReady) throws IOException {
        channel.configureBlocking(false).register(selector, operations, whenReady);
    }

    /** Closes every socket and ends the thread. What was in flight never completes. */
    void close() {
        closed = true;
        selector.wakeup();
        try {
            if (!Thread.currentThread().equals(thread)) {
                thread.join(5_000);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    static void release(@Nullable Closeable resource) {
        try {
            if (resource != null) {
                resource.close();
            }
        } catch (IOException e) {
            LOG.debug("A DNS socket did not close cleanly", e);
        }
    }

    private void run() {
        try {
            while (!closed) {
                turn();
            }
        } finally {
            selector.keys().forEach(key -> release(key.channel()));
            release(selector);
        }
    }

    private void turn() {
        // A callback may have left the flag set, and select() would then never wait again.
        Thread.interrupted();
        try {
            select();
        } catch (IOException e) {
            LOG.warn("Waiting for DNS answers failed", e);
        }
        // Answers before timers: after a pause, an answer that is already here must not count as late.
        for (SelectionKey key : selector.selectedKeys()) {
            if (key.isValid()) {
                guarded((Runnable) key.attachment());
            }
        }
        selector.selectedKeys().clear();
        for (int i = 0; i < TASKS_PER_TURN && !tasks.isEmpty(); i++) {
            guarded(tasks.remove());
        }
    }

    private void select() throws IOException {
        long now = System.nanoTime();
        Timer next = timers.peek();
        if (!tasks.isEmpty() || (next != null && next.due() - now <= 0)) {
            selector.selectNow();
        } else {
            selector.select(next == null ? 0 : TimeUnit.NANOSECONDS.toMillis(next.due() - now) + 1);
        }
        // Only timers that were due before the sockets were looked at.
        while (!timers.isEmpty() && timers.element().due() - now <= 0) {
            tasks.add(timers.remove().task());
        }
    }

    /** Nothing may end this thread: every later call would go without a location. */
    private static void guarded(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            LOG.warn("A DNS query went wrong", e);
        }
    }

    private record Timer(long due, Runnable task) {}
}
