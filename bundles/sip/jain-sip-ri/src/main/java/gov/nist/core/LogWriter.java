package gov.nist.core;

import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.log.Logs;
import org.slf4j.Logger;

/**
 * Logs that the stack met an error, and where, but none of its words: they quote SIP messages, which hold locations and
 * credentials. So do the messages of its exceptions.
 */
public final class LogWriter implements StackLogger {
    private final Logger log;

    /** The stack calls this by reflection. */
    public LogWriter() {
        this("gov.nist");
    }

    LogWriter(String name) {
        log = Logs.getLogger(name);
    }

    /** The stack asks this before it builds a text, and before it touches log4j's MDC. */
    @Override
    public boolean isLoggingEnabled(int level) {
        return level <= TRACE_ERROR;
    }

    @Override
    public boolean isLoggingEnabled() {
        return false;
    }

    @Override
    public void logFatalError(String text) {
        note(null);
    }

    @Override
    public void logError(String text) {
        note(null);
    }

    @Override
    public void logError(String text, Exception cause) {
        note(cause);
    }

    @Override
    public void logException(Throwable cause) {
        note(cause);
    }

    @Override
    public String getLoggerName() {
        return log.getName();
    }

    @Override
    public int getLineCount() {
        return 0;
    }

    @Override
    public void logWarning(String text) {}

    @Override
    public void logInfo(String text) {}

    @Override
    public void logDebug(String text) {}

    @Override
    public void logDebug(String text, Exception cause) {}

    @Override
    public void logTrace(String text) {}

    @Override
    public void logStackTrace() {}

    @Override
    public void logStackTrace(int level) {}

    @Override
    public void disableLogging() {}

    @Override
    public void enableLogging() {}

    @Override
    public void setBuildTimeStamp(String stamp) {}

    @Override
    public void setStackProperties(Properties properties) {}

    private void note(@Nullable Throwable cause) {
        StackWalker.getInstance()
                .walk(frames -> frames.skip(2).findFirst())
                .ifPresent(place -> log.warn(
                        "{} at {}", cause == null ? "Error" : cause.getClass().getName(), place));
    }
}
