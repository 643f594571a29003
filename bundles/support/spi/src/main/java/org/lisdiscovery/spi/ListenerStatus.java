package org.lisdiscovery.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A service through which a listener of calls, such as alerts or the record, shows in health and metrics. */
@FunctionalInterface
public interface ListenerStatus {
    /** Returns how it is doing, or nothing while it is turned off. This must not block. */
    Optional<Snapshot> snapshot();

    /**
     * A listener's state. No text holds a location or a secret.
     *
     * @param check the health check's name
     * @param summary what the check says while there is no problem
     */
    record Snapshot(String check, String summary, List<Problem> problems, ResultCounter counter) {}

    /** What is wrong, and what the operator can do. */
    record Problem(String reason, String advice) {}

    /** A counter for each result, which is its one label. */
    record ResultCounter(String name, String help, Map<String, Long> results) {}
}
