package org.lisdiscovery.rehearsal.internal;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.SipProxy;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.spi.Rehearsable;

/** One run: a few calls at a time, through the proxy's understudy if there is one. */
final class Rehearsal {
    private static final int AT_ONCE = 8;
    private static final Duration LONGEST_REST = Duration.ofMillis(100);

    private Rehearsal() {}

    /** Returns how many of the calls got a location. Some are ordinary, and some meet a LIS that has none or hangs. */
    static int run(List<Rehearsable<?>> services, int calls)
            throws IOException, GeneralSecurityException, InterruptedException {
        try (Stage stage = new Stage(services)) {
            Callers callers = stage.has(SipProxy.class)
                    ? stage.keep(new Phones(stage.get(SipProxy.class), stage.answeringPoint()))
                    : new DirectCallers(stage.get(EmergencyCalls.class));
            int located = 0;
            for (int made = 0; made < calls; made += AT_ONCE) {
                Stopwatch stopwatch = new Stopwatch();
                located += callers.call(made, Math.min(AT_ONCE, calls - made));
                // Resting as long as it worked leaves time to the compiler, and gives way to real calls.
                TimeUnit.NANOSECONDS.sleep(Math.min(stopwatch.elapsed().toNanos(), LONGEST_REST.toNanos()));
            }
            return located;
        }
    }
}
