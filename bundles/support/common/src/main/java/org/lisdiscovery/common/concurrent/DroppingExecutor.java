package org.lisdiscovery.common.concurrent;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks in order on one daemon thread, for work that a call must not wait for. When the queue is full, a new task
 * is dropped and counted. The thread starts with the first task and ends when idle, so there is nothing to close.
 */
public final class DroppingExecutor implements Executor {
    /** Waking a thread costs more than most tasks do, so a thread that has just worked lets tasks gather this long. */
    private static final long GATHER_MILLIS = 10;

    private static final long IDLE_MILLIS = 2000;
    private static final long NANOS_BETWEEN_NOTICES = TimeUnit.SECONDS.toNanos(1);

    private final ThreadFactory threads;
    private final int capacity;
    private final LongConsumer dropNotice;

    // Guarded by this, which is never held while a task runs.
    private final Queue<Runnable> queue = new ArrayDeque<>();
    private @Nullable Thread worker;
    private boolean gathering;
    private boolean endWhenEmpty;
    private long dropped;
    private long noticed;
    private long lastNotice = System.nanoTime() - NANOS_BETWEEN_NOTICES;

    /**
     * Creates an executor that has no thread yet.
     *
     * @param purpose names the thread, as in {@link Threads#named}
     * @param dropNotice is told on that thread, once it moves again, how many tasks were dropped since the last notice
     */
    public DroppingExecutor(String purpose, int capacity, LongConsumer dropNotice) {
        this.threads = Threads.named(purpose);
        this.capacity = capacity;
        this.dropNotice = dropNotice;
    }

    /** Never waits and never throws. A task that throws is counted as dropped. */
    @Override
    public synchronized void execute(Runnable task) {
        if (queue.size() >= capacity || (worker == null && !startWorker())) {
            dropped++;
            return;
        }
        queue.add(task);
        if (!gathering || queue.size() > capacity / 2) {
            notifyAll();
        }
    }

    /** Returns how many tasks have been dropped in all. */
    public synchronized long dropped() {
        return dropped;
    }

    /** Lets the thread end as soon as the queue is empty, and waits for that no longer than the limit. */
    public void flush(Duration limit) {
        Thread running;
        synchronized (this) {
            running = worker;
            endWhenEmpty = true;
            notifyAll();
        }
        try {
            if (running != null) {
                TimeUnit.NANOSECONDS.timedJoin(running, limit.toNanos());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized boolean startWorker() {
        Thread thread = threads.newThread(this::work);
        try {
            thread.start();
        } catch (OutOfMemoryError noMoreThreads) {
            return false;
        }
        worker = thread;
        endWhenEmpty = false;
        return true;
    }

    private void work() {
        for (Runnable task = next(); task != null; task = next()) {
            try {
                task.run();
            } catch (Throwable failure) {
                countFailure(task);
            }
        }
    }

    /** A failed notice is not counted, or it would cause another one for ever. */
    private synchronized void countFailure(Runnable task) {
        if (!(task instanceof Notice)) {
            dropped++;
        }
    }

    /** Returns the next task, or null if the thread is to end. */
    private synchronized @Nullable Runnable next() {
        long now = System.nanoTime();
        if (dropped > noticed && (queue.isEmpty() || now - lastNotice >= NANOS_BETWEEN_NOTICES)) {
            Notice notice = new Notice(dropNotice, dropped - noticed);
            noticed = dropped;
            lastNotice = now;
            return notice;
        }
        gathering = true;
        awaitTask(GATHER_MILLIS);
        gathering = false;
        awaitTask(IDLE_MILLIS);
        if (queue.isEmpty()) {
            worker = null;
        }
        return queue.poll();
    }

    /** Waking early does no harm: the thread ends, and the next task starts another. */
    @SuppressWarnings("WaitNotInLoop")
    private synchronized void awaitTask(long millis) {
        try {
            if (queue.isEmpty() && !endWhenEmpty) {
                wait(millis);
            }
        } catch (InterruptedException e) {
            endWhenEmpty = true;
        }
    }

    private record Notice(LongConsumer listener, long count) implements Runnable {
        @Override
        public void run() {
            listener.accept(count);
        }
    }
}
