package org.lisdiscovery.sip.proxy.internal.routing;

import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;

/** The timers that tell when an attempt is overdue: {@code failover.millis}, {@code trying.millis} and timer C. */
final class ProgressWatch {
    /** A destination that has sent only 100 is offered less after this many times {@code trying.millis}. */
    private static final int TRYING_BEFORE_LESS = 3;

    /** A call may ring for this many times timer C at a next hop that is alive: it may be in a queue. */
    private static final int RINGING_AT_MOST = 20;

    private final ResponseContext context;
    private final ClientTransaction client;
    private final EventLoop loop;
    private final @Nullable NextHop hop;
    private final boolean emergency;
    private EventLoop.Timer timer;
    private long lastProgress;
    private boolean offeredLess;
    private boolean disconnected;

    ProgressWatch(ResponseContext context, ClientTransaction client, @Nullable NextHop hop, EventLoop loop) {
        this.context = context;
        this.client = client;
        this.loop = loop;
        this.hop = hop;
        this.emergency = context.plan().emergency();
        this.timer = loop.idle();
    }

    /** A destination that was silent before keeps the others waiting only briefly. */
    void sent(boolean wasSilent) {
        int failover = context.settings().failoverMillis();
        int awaited = wasSilent ? Math.min(ClientTransaction.T1_MILLIS, failover) : failover;
        if (!emergency) {
            later(failover, this::checkOrdinary);
        } else if (awaited == failover) {
            later(failover, () -> report(AttemptFault.SILENT));
        } else {
            later(awaited, () -> {
                later(failover - awaited, () -> report(AttemptFault.SILENT));
                report(AttemptFault.STALLED);
            });
        }
    }

    /** Takes the first provisional response, and each one above 100, which starts timer C anew (RFC 3261 §16.7). */
    void progressed() {
        RoutingSettings settings = context.settings();
        lastProgress = loop.now();
        int interval = Math.min(settings.tryingMillis(), settings.timerCMillis());
        later(emergency ? interval : Math.max(interval, settings.timerCMillis() - 2 * interval), this::check);
        // Silence after an OPTIONS means something only from a hop that is known to answer them.
        if (emergency && hop != null && client.hasRung() && context.hasOtherDestination() && !hop.answersProbes()) {
            hop.probe();
        }
    }

    /** The answer to a call that rings may still come over a new connection (RFC 3261 §18.2.2), if the hop lives. */
    void disconnectedWhileRinging() {
        disconnected = true;
        if (emergency && hop != null) {
            hop.probe();
            later(ClientTransaction.T1_MILLIS, () -> {
                later(context.settings().tryingMillis(), this::check);
                if (hop.quietMillis() >= ClientTransaction.T1_MILLIS) {
                    report(AttemptFault.STALLED);
                }
            });
        }
    }

    void stop() {
        timer.cancel();
    }

    /** Only an INVITE must be answered at once, so silence after any other request counts once its hop is down. */
    private void checkOrdinary() {
        if (client.offer().request().is("INVITE") || (hop != null && !hop.isUp())) {
            report(AttemptFault.STALLED);
        } else if (context.hasOtherDestination()) {
            later(context.settings().failoverMillis() / 4, this::checkOrdinary);
        }
    }

    private void check() {
        int interval =
                Math.min(context.settings().tryingMillis(), context.settings().timerCMillis());
        long waited = loop.now() - lastProgress;
        // Two probes have gone unanswered.
        boolean dead = hop == null || hop.quietMillis() > 5L * interval / 2;
        if (waited >= limit(dead)) {
            report(AttemptFault.TIMED_OUT);
            return;
        }
        later(interval, this::check);
        if (hop != null && hop.quietMillis() >= interval / 2) {
            hop.probe();
        }
        if (emergency) {
            checkEmergency(waited >= (long) TRYING_BEFORE_LESS * interval, dead);
        }
    }

    private void checkEmergency(boolean longOverdue, boolean dead) {
        if (!client.hasRung() && longOverdue && !offeredLess) {
            offeredLess = true;
            report(AttemptFault.SILENT);
        } else if (client.isAwaited()
                && (!client.hasRung() || (dead && hop != null && (disconnected || hop.answersProbes())))) {
            report(AttemptFault.STALLED);
        }
    }

    /** RFC 3261 §16.8 lets a proxy set timer C again, which is done for as long as the hop shows that it is alive. */
    private long limit(boolean dead) {
        long timerC = context.settings().timerCMillis();
        if (!dead) {
            return client.hasRung() ? RINGING_AT_MOST * timerC : timerC;
        }
        boolean hopeless = emergency && (disconnected || !client.hasRung());
        return hopeless ? Math.min(timerC, ClientTransaction.TIMEOUT_MILLIS) : timerC;
    }

    private void report(AttemptFault trouble) {
        context.troubled(client, trouble);
    }

    private void later(int millis, Runnable task) {
        timer.cancel();
        timer = loop.schedule(millis, task);
    }
}
