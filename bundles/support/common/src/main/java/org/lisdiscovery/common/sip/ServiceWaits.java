package org.lisdiscovery.common.sip;

import java.time.Duration;

/** How an emergency call waits for a service of the suite that is missing. Each layer waits alike for the one below. */
public final class ServiceWaits {
    /** For when no locator has told its deadline. */
    public static final Duration USUAL_DEADLINE = Duration.ofSeconds(1);

    /** A service that has been missing for longer is not booting or restarting, and no call waits for it. */
    public static final Duration MAX_ABSENCE = Duration.ofMinutes(2);

    private ServiceWaits() {}
}
