package org.lisdiscovery.itests.lab.harness;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** The lab's one way to wait. */
public final class Waits {
    /** Far more than anything takes, even on a busy machine. */
    static final Duration LIMIT = Duration.ofSeconds(90);

    private Waits() {}

    public static ConditionFactory await(String what) {
        return Awaitility.await(what)
                .atMost(LIMIT)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .pollInSameThread();
    }
}
