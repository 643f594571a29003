package org.lisdiscovery.sip.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.api.sip.EmergencyCallListener;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.common.concurrent.DroppingExecutor;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.sip.internal.message.Entity;
import org.slf4j.Logger;

/** Tells the listeners of each emergency call. No listener can fail or hold the call or another listener. */
final class CallListeners {
    private static final Logger LOG = Logs.getLogger(CallListeners.class);
    private static final int QUEUE_CAPACITY = 4096;

    private final Map<EmergencyCallListener, DroppingExecutor> listeners = new ConcurrentHashMap<>();
    private final Clock clock;
    private final Pidfs pidfs;

    CallListeners(Clock clock, Pidfs pidfs) {
        this.pidfs = pidfs;
        this.clock = clock;
    }

    void add(EmergencyCallListener listener) {
        listeners.put(listener, new DroppingExecutor("call-listener", QUEUE_CAPACITY, count -> {
            LOG.warn(
                    "{} did not keep up, and missed {} calls",
                    listener.getClass().getName(),
                    count);
            harmlessly(() -> listener.missed(count));
        }));
    }

    void remove(EmergencyCallListener listener) {
        DroppingExecutor queue = listeners.remove(listener);
        if (queue != null) {
            queue.flush(Duration.ZERO);
        }
    }

    /** Returns the amendment, once the news of it is queued for everybody. */
    Amendment tell(SipRequest invite, Amendment amendment) {
        if (!listeners.isEmpty()) {
            harmlessly(() -> {
                EmergencyCall call = describe(invite, amendment);
                listeners.forEach((listener, queue) -> queue.execute(() -> harmlessly(() -> listener.handled(call))));
            });
        }
        return amendment;
    }

    private EmergencyCall describe(SipRequest invite, Amendment amendment) {
        CallAmendment amended = amendment instanceof CallAmendment ours ? ours : null;
        Entity request = amended == null ? Entity.of(invite) : amended.call().request();
        Report report = amendment.report().orElseThrow();
        Carries carries;
        if (amended != null && !amended.conveyance().isEmpty()) {
            carries = report.outcome() == Outcome.LOCATED ? Carries.LOCATED : Carries.DEFAULT;
        } else {
            ExistingLocation own = amended == null
                    ? new ExistingLocation(request, false, pidfs)
                    : amended.call().existing();
            carries = own.isUsable() ? Carries.OWN : Carries.NONE;
        }
        String callId = CallLog.printable(request.headers().first("Call-ID").orElse(""));
        String from = NameAddress.of(request.headers().first("From").orElse("")).addressOfRecord();
        return new EmergencyCall(
                clock.instant(),
                callId,
                CallLog.printable(invite.requestUri()),
                CallLog.printable(from),
                carries,
                report);
    }

    private static void harmlessly(Runnable work) {
        try {
            work.run();
        } catch (Throwable e) {
            // Errors are caught too: a bundle that is being updated throws them. The message might quote a location.
            LOG.warn("A listener of calls failed with {}", e.getClass().getName());
        }
    }
}
