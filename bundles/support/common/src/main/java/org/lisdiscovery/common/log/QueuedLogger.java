package org.lisdiscovery.common.log;

import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** Formats a line on the caller's thread, since its arguments may change, and writes it on the queue's thread. */
final class QueuedLogger extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1;

    /** With the queue's capacity, this bounds the memory that a stalled log holds. */
    private static final int MAX_LENGTH = 4096;

    private final transient Logger backend;
    private final transient Executor queue;

    QueuedLogger(Logger backend, Executor queue) {
        this.name = backend.getName();
        this.backend = backend;
        this.queue = queue;
    }

    @Override
    public boolean isTraceEnabled() {
        return backend.isTraceEnabled();
    }

    @Override
    public boolean isDebugEnabled() {
        return backend.isDebugEnabled();
    }

    @Override
    public boolean isInfoEnabled() {
        return backend.isInfoEnabled();
    }

    @Override
    public boolean isWarnEnabled() {
        return backend.isWarnEnabled();
    }

    @Override
    public boolean isErrorEnabled() {
        return backend.isErrorEnabled();
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
        return null;
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level,
            @Nullable Marker marker,
            @Nullable String pattern,
            Object @Nullable [] arguments,
            @Nullable Throwable cause) {
        String whole = String.valueOf(MessageFormatter.basicArrayFormat(pattern, arguments));
        String text = whole.length() > MAX_LENGTH ? whole.substring(0, MAX_LENGTH) + "..." : whole;
        Stopwatch queued = new Stopwatch();
        queue.execute(() -> {
            // The backend's timestamp is the time of writing, so a delayed line says how late it is.
            long late = queued.elapsed().toSeconds();
            backend.atLevel(level).setCause(cause).log(late == 0 ? text : text + " (logged " + late + " s late)");
        });
    }
}
