package org.lisdiscovery.record.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.DroppingExecutor;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.log.Logs;
import org.slf4j.Logger;

/** Writes lines on a thread of its own, so that nobody waits for the disk. It counts what is lost. Thread-safe. */
final class RecordWriter {
    private static final Logger LOG = Logs.getLogger(RecordWriter.class);
    private static final Duration HANG = Duration.ofSeconds(5);
    private static final Duration SHOWN_AFTER_A_LOSS = Duration.ofHours(1);

    private final InstantSource clock;
    private final int capacity;

    /** Has no bound of its own, as {@link #waiting} is the bound. */
    private final DroppingExecutor thread = new DroppingExecutor("record", Integer.MAX_VALUE, this::lose);

    private final AtomicInteger waiting = new AtomicInteger();
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong lost = new AtomicLong();

    /** The lost lines that no gap line tells of yet. */
    private final AtomicLong untold = new AtomicLong();

    private volatile Instant lastLoss = Instant.MIN;
    private volatile @Nullable Instant busySince;
    private volatile Optional<String> fault = Optional.empty();

    /** Creates a writer in which up to {@code capacity} lines may wait. */
    RecordWriter(InstantSource clock, int capacity) {
        this.clock = clock;
        this.capacity = capacity;
    }

    /** Finds out now, and not at the first emergency, whether lines can be written. */
    void check(LineSink sink) {
        thread.execute(() -> succeeds(sink, sink::check));
    }

    void write(LineSink sink, String line) {
        if (waiting.incrementAndGet() > capacity) {
            waiting.decrementAndGet();
            lose(1);
            return;
        }
        thread.execute(() -> {
            // In a storm, only the last line waits for the disk.
            if (succeeds(sink, () -> append(sink, line, waiting.get() == 1))) {
                written.incrementAndGet();
            } else {
                lose(1);
            }
            waiting.decrementAndGet();
        });
    }

    void lose(long lines) {
        lost.addAndGet(lines);
        lastLoss = clock.instant();
        if (untold.getAndAdd(lines) == 0) {
            LOG.error("The record is losing lines; lis_record_lines_total counts them");
        }
    }

    long written() {
        return written.get();
    }

    long lost() {
        return lost.get();
    }

    List<String> problems() {
        Instant now = clock.instant();
        List<String> problems = new ArrayList<>(fault.stream().toList());
        Instant since = busySince;
        if (since != null && since.plus(HANG).isBefore(now)) {
            problems.add("the disk has not answered for "
                    + Duration.between(since, now).toSeconds() + " s");
        }
        if (lastLoss.plus(SHOWN_AFTER_A_LOSS).isAfter(now)) {
            problems.add("lines lost since the start: " + lost.get());
        }
        return problems;
    }

    /** Gives the waiting lines this much time. */
    void close(Duration grace) {
        thread.flush(grace);
        long missing = waiting.get() + untold.get();
        if (missing > 0) {
            LOG.error("The record is stopped, with lines not written: {}", missing);
        }
    }

    private void append(LineSink sink, String line, boolean sync) throws IOException {
        long gap = untold.get();
        if (gap > 0) {
            sink.append(RecordLines.gap(gap, clock.instant()), false);
            untold.addAndGet(-gap);
        }
        sink.append(line, sync);
    }

    private boolean succeeds(LineSink sink, DiskWork work) {
        busySince = clock.instant();
        Optional<String> next = Optional.empty();
        try {
            work.run();
        } catch (IOException | UnsupportedOperationException e) {
            next = Optional.of(sink + " cannot be written: " + cause(e));
        } finally {
            busySince = null;
        }
        if (!next.equals(fault)) {
            next.ifPresentOrElse(
                    text -> LOG.error("The record {}", text), () -> LOG.info("The record {} is written again", sink));
        }
        fault = next;
        return next.isEmpty();
    }

    /** The messages of these exceptions say too little. */
    private static String cause(Exception failure) {
        if (failure instanceof NoSuchFileException) {
            return "its directory does not exist";
        }
        if (failure instanceof UnsupportedOperationException) {
            return "the file system has no POSIX permissions";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : Failures.describe(failure);
    }

    private interface DiskWork {
        void run() throws IOException;
    }
}
