package org.lisdiscovery.sip.internal;

import java.time.Clock;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.common.status.CallObserver;
import org.lisdiscovery.common.status.CallObserver.Carries;
import org.lisdiscovery.common.status.CallObserver.EmergencyCall;
import org.lisdiscovery.sip.internal.message.Entity;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Those who hear of each emergency call. Nothing that is thrown here reaches the call or another observer. */
final class Observers {
    private static final Logger LOG = LoggerFactory.getLogger(Observers.class);

    private final List<CallObserver> observers = new CopyOnWriteArrayList<>();
    private final Clock clock;

    Observers(Clock clock) {
        this.clock = clock;
    }

    void add(CallObserver observer) {
        observers.add(observer);
    }

    void remove(CallObserver observer) {
        observers.remove(observer);
    }

    /** Returns the amendment, once everybody has been told of it. */
    Amendment tell(SipRequest invite, Amendment amendment) {
        if (!observers.isEmpty()) {
            harmlessly(() -> {
                EmergencyCall call = describe(Entity.of(invite), amendment);
                observers.forEach(observer -> harmlessly(() -> observer.handled(call)));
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
            carries = new ExistingLocation(request, false).isUsable() ? Carries.OWN : Carries.NONE;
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
