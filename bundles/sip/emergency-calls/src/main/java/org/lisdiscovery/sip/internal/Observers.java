package org.lisdiscovery.sip.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.common.concurrent.DroppingExecutor;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.sip.internal.message.Entity;
import org.lisdiscovery.spi.CallObserver;
import org.lisdiscovery.spi.CallObserver.Carries;
import org.lisdiscovery.spi.CallObserver.EmergencyCall;
import org.slf4j.Logger;

/** Those who hear of each emergency call. None of them can fail or hold the call or another observer. */
final class Observers {
    private static final Logger LOG = Logs.getLogger(Observers.class);
    private static final int QUEUE_CAPACITY = 4096;

    private final Map<CallObserver, DroppingExecutor> observers = new ConcurrentHashMap<>();
    private final Clock clock;
    private final Pidfs pidfs;

    Observers(Clock clock, Pidfs pidfs) {
        this.pidfs = pidfs;
        this.clock = clock;
    }

    void add(CallObserver observer) {
        observers.put(observer, new DroppingExecutor("call-observer", QUEUE_CAPACITY, count -> {
            LOG.warn(
                    "{} did not keep up, and missed {} calls",
                    observer.getClass().getName(),
                    count);
            harmlessly(() -> observer.missed(count));
        }));
    }

    void remove(CallObserver observer) {
        DroppingExecutor queue = observers.remove(observer);
        if (queue != null) {
            queue.flush(Duration.ZERO);
        }
    }

    /** Returns the amendment, once the news of it is queued for everybody. */
    Amendment tell(SipRequest invite, Amendment amendment) {
        if (!observers.isEmpty()) {
            harmlessly(() -> {
                EmergencyCall call = describe(Entity.of(invite), amendment);
                observers.forEach((observer, queue) -> queue.execute(() -> harmlessly(() -> observer.handled(call))));
            });
        }
        return amendment;
    }

    private EmergencyCall describe(Entity request, Amendment amendment) {
        Report report = amendment.report().orElseThrow();
        Carries carries;
        if (amendment instanceof CallAmendment amended && !amended.conveyance().isEmpty()) {
            carries = report.outcome() == Outcome.LOCATED ? Carries.LOCATED : Carries.DEFAULT;
        } else {
            carries = new ExistingLocation(request, false, pidfs).isUsable() ? Carries.OWN : Carries.NONE;
        }
        String callId = CallLog.printable(request.headers().first("Call-ID").orElse(""));
        return new EmergencyCall(clock.instant(), callId, carries, report);
    }

    private static void harmlessly(Runnable work) {
        try {
            work.run();
        } catch (Throwable e) {
            // Errors too, as from a bundle that is being updated. The message might quote a location.
            LOG.warn("An observer of calls failed with {}", e.getClass().getName());
        }
    }
}
