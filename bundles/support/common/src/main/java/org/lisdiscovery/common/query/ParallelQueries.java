package org.lisdiscovery.common.query;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Threads;

/** Runs a few blocking queries in parallel, each on its own thread. All threads have ended when a method returns. */
public final class ParallelQueries {
    private static final Duration MAX_MARGIN = Duration.ofMillis(200);

    private ParallelQueries() {}

    /**
     * Returns a deadline a little before the inquiry's, so that one silent server cannot make the other answers late.
     */
    public static Deadline finishBy(Inquiry inquiry) {
        Duration left = inquiry.deadline().remaining();
        Duration margin = Collections.min(List.of(MAX_MARGIN, left.dividedBy(5)));
        return Deadline.after(left.minus(margin));
    }

    /** Returns the answers in the order of {@code whom}, without repeats. */
    public static <T, R> List<R> all(String purpose, List<T> whom, Question<T, R> question)
            throws InterruptedException {
        return until(purpose, whom, question, answer -> false, Duration.ZERO);
    }

    /** As {@link #all}, but once an answer is {@code enough}, the rest are interrupted after {@code grace}. */
    public static <T, R> List<R> until(
            String purpose, List<T> whom, Question<T, R> question, Predicate<R> enough, Duration grace)
            throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        ThreadFactory factory = Threads.named(purpose);
        BlockingQueue<List<R>> finished = new LinkedBlockingQueue<>();
        List<FutureTask<List<R>>> tasks = new ArrayList<>();
        List<Thread> threads = new ArrayList<>();
        try {
            for (T one : whom) {
                FutureTask<List<R>> task = new FutureTask<>(() -> answer(question, one, finished));
                Thread thread = factory.newThread(task);
                tasks.add(task);
                threads.add(thread);
                thread.start();
            }
            awaitAnswers(finished, tasks.size(), enough, grace);
        } finally {
            end(threads);
        }
        Set<R> answers = new LinkedHashSet<>();
        for (FutureTask<List<R>> task : tasks) {
            try {
                answers.addAll(task.get());
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof InterruptedException)) {
                    throw new IllegalStateException(Failures.describe(e), e);
                }
            }
        }
        return List.copyOf(answers);
    }

    private static <T, R> List<R> answer(Question<T, R> question, T whom, BlockingQueue<List<R>> finished)
            throws InterruptedException {
        List<R> answers = List.of();
        try {
            answers = question.ask(whom);
            return answers;
        } finally {
            finished.add(answers);
        }
    }

    private static <R> void awaitAnswers(
            BlockingQueue<List<R>> finished, int count, Predicate<R> enough, Duration grace)
            throws InterruptedException {
        int pending = count;
        boolean satisfied = false;
        for (; pending > 0 && !satisfied; pending--) {
            satisfied = finished.take().stream().anyMatch(enough);
        }
        Deadline end = Deadline.after(grace);
        while (pending > 0 && finished.poll(end.remaining().toNanos(), TimeUnit.NANOSECONDS) != null) {
            pending--;
        }
    }

    /**
     * Joins the threads even if interrupted again: a query may still have to clean up, such as delete a port mapping.
     */
    private static void end(List<Thread> threads) {
        threads.forEach(Thread::interrupt);
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** A query that enforces its own timeout, and ends soon after an interrupt. */
    @FunctionalInterface
    public interface Question<T, R> {
        List<R> ask(T whom) throws InterruptedException;
    }
}
