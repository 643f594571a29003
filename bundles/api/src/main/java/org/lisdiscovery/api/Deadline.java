package org.lisdiscovery.api;

import java.time.Duration;

/** A moment by which work must be over. It follows the monotonic clock, so setting the date does not move it. */
public final class Deadline {
    private final long nanoTime;

    private Deadline(long nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** Returns the deadline that lies {@code limit} from now. */
    public static Deadline after(Duration limit) {
        return new Deadline(System.nanoTime() + limit.toNanos());
    }

    /** Returns the time that is left, or zero once the deadline has passed. */
    public Duration remaining() {
        return Duration.ofNanos(Math.max(0, nanoTime - System.nanoTime()));
    }

    /** Returns the time that is left as a socket timeout: never 0, which sockets take to mean "for ever". */
    public int timeoutMillis() {
        return (int) Math.min(Integer.MAX_VALUE, Math.max(1, remaining().toMillis()));
    }

    /** Returns whether the deadline has passed. */
    public boolean hasPassed() {
        return remaining().isZero();
    }

    /** Returns this deadline, or the one {@code limit} from now if that comes first. */
    public Deadline atMost(Duration limit) {
        return remaining().compareTo(limit) <= 0 ? this : after(limit);
    }

    @Override
    public String toString() {
        return "in " + remaining().toMillis() + " ms";
    }
}
