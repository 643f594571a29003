package org.lisdiscovery.alerts.internal;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.lisdiscovery.spi.CallFacts;

/** One way to send alerts. */
interface AlertChannel {
    /** Makes one attempt. This never blocks, and the stage completes after a bounded time. */
    CompletionStage<Reply> send(AlertReceiver receiver, List<CallFacts> calls, AlertSettings settings);

    /** Returns how many calls one message may tell of. */
    int callsPerMessage();

    /** Returns how many receivers of places may be tried at once. */
    int parallelAttempts();

    void close();

    /**
     * How an attempt ended.
     *
     * @param cause why it failed, in words that are safe to show
     * @param pause how long the receiver is to be left alone
     */
    record Reply(Kind kind, String cause, Duration pause) {
        enum Kind {
            ACCEPTED,
            TRY_AGAIN,
            REFUSED
        }

        static Reply accepted(Duration pause) {
            return new Reply(Kind.ACCEPTED, "", pause);
        }

        static Reply tryAgain(String cause) {
            return new Reply(Kind.TRY_AGAIN, cause, Duration.ZERO);
        }

        static Reply refused(String cause) {
            return new Reply(Kind.REFUSED, cause, Duration.ZERO);
        }
    }
}
