package org.lisdiscovery.warmup.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.lisdiscovery.common.concurrent.Stopwatch;

/** The kinds of run. Each places its calls a few at a time, in a sandbox of its own. */
enum CallRun {
    /** Its deadline is long, because a call that is cut short would leave the rest of the code unloaded. */
    WARM_UP(2, 3_000),
    /** Loads the validator. No call is located, since the made-up DNS signs nothing. */
    DNSSEC(1, 1_000),
    /** Its deadline is short, because some of its calls meet a LIS that hangs. */
    REHEARSAL(8, 250);

    private static final Duration LONGEST_PAUSE = Duration.ofMillis(100);

    final int deadlineMillis;
    private final int atOnce;

    CallRun(int atOnce, int deadlineMillis) {
        this.atOnce = atOnce;
        this.deadlineMillis = deadlineMillis;
    }

    /** Returns how many of the calls got a location. Some are ordinary, and for some the LIS has none. */
    int place(int calls, Map<CallPath, RunningComponent> components, Path directory)
            throws IOException, GeneralSecurityException, ReflectiveOperationException, InterruptedException {
        try (Sandbox sandbox = new Sandbox()) {
            MadeUpCallers callers = sandbox.open(components, this, directory.resolve(name() + ".der"));
            int located = 0;
            for (int made = 0; made < calls; made += atOnce) {
                Stopwatch stopwatch = new Stopwatch();
                located += callers.call(made, Math.min(atOnce, calls - made));
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                if (this == REHEARSAL) {
                    // A pause as long as the work leaves processor time to the compiler and to real calls.
                    TimeUnit.NANOSECONDS.sleep(Math.min(stopwatch.elapsed().toNanos(), LONGEST_PAUSE.toNanos()));
                }
            }
            return located;
        }
    }
}
