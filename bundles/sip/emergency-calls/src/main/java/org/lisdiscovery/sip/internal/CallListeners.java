package org.lisdiscovery.sip.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.api.sip.EmergencyCallListener;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.common.concurrent.DroppingExecutor;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.sip.DialPlan;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.sip.internal.message.Entity;
import org.lisdiscovery.sip.internal.message.Headers;
import org.slf4j.Logger;

/** Tells the listeners of each emergency call. No listener can fail or hold the call or another listener. */
final class CallListeners {
    private static final Logger LOG = Logs.getLogger(CallListeners.class);
    private static final int QUEUE_CAPACITY = 4096;

    private final Map<EmergencyCallListener, DroppingExecutor> listeners = new ConcurrentHashMap<>();
    private final ToldCalls told;
    private final Clock clock;
    private final Pidfs pidfs;

    CallListeners(Clock clock, Pidfs pidfs, Timeouts timeouts) {
        this.told = new ToldCalls(clock, timeouts);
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
    Amendment tell(SipRequest invite, Target source, Amendment amendment, DialPlan dialPlan, TrustedHops hops) {
        if (!listeners.isEmpty()) {
            harmlessly(() -> {
                Entity request =
                        amendment instanceof CallAmendment ours ? ours.call().request() : Entity.of(invite);
                Headers headers = request.headers();
                String service =
                        EmergencyRequest.service(invite, source, dialPlan, hops).orElse(EmergencyRequest.SOS);
                String uri = invite.requestUri();
                EmergencyCall call = new EmergencyCall(
                        clock.instant(),
                        CallLog.printable(headers.first("Call-ID").orElse("")),
                        dialPlan.dialledService(uri).isPresent() ? dialPlan.keys(uri) : service,
                        DialPlan.isTest(service),
                        CallLog.printable(CallerDetails.identity(headers, hops.contains(source))),
                        carries(request, amendment),
                        amendment.report().orElseThrow());
                if (told.isNew(call, source, headers)) {
                    listeners.forEach(
                            (listener, queue) -> queue.execute(() -> harmlessly(() -> listener.handled(call))));
                }
            });
        }
        return amendment;
    }

    private Carries carries(Entity request, Amendment amendment) {
        CallAmendment amended = amendment instanceof CallAmendment ours ? ours : null;
        if (amended != null && !amended.conveyance().isEmpty()) {
            return amendment.report().orElseThrow().outcome() == Outcome.LOCATED ? Carries.LOCATED : Carries.DEFAULT;
        }
        ExistingLocation own = amended == null
                ? new ExistingLocation(request, false, pidfs)
                : amended.call().existing();
        return own.isUsable() ? Carries.OWN : Carries.NONE;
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
