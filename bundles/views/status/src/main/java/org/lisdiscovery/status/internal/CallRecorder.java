package org.lisdiscovery.status.internal;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.sip.EmergencyCall;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.api.sip.EmergencyCallListener;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.status.RecentCall;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/** Remembers and counts the calls. It refers to no service, so the services that report to it form no cycle. */
@Component(
        immediate = true,
        configurationPid = StatusConfig.PID,
        service = {EmergencyCallListener.class, Configurable.class, CallRecorder.class})
@Designate(ocd = StatusConfig.class)
public final class CallRecorder implements EmergencyCallListener, Configurable {
    private final Configured<StatusSettings> configured =
            new Configured<>(StatusConfig.PID, StatusConfig.class, StatusSettings::of);
    private final CallMetrics metrics = new CallMetrics();

    // Guarded by this.
    private final Deque<RecentCall> recent = new ArrayDeque<>();
    private @Nullable RecentCall lastWithoutLocation;
    private long calls;
    private long withoutLocation;

    @Activate
    public CallRecorder(Map<String, Object> properties) {
        // The defaults come first, because the status must work to report a refused configuration. They trust nobody.
        configured.update(Map.of());
        configure(properties);
    }

    @Modified
    public synchronized void configure(Map<String, Object> properties) {
        configured.update(properties);
        trim();
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    @Override
    public void handled(EmergencyCall call) {
        RecentCall entry = describe(call);
        metrics.count(entry, call.report());
        synchronized (this) {
            recent.addFirst(entry);
            trim();
            calls++;
            if (entry.withoutLocation()) {
                withoutLocation++;
                lastWithoutLocation = entry;
            }
        }
    }

    @Override
    public void missed(long count) {
        metrics.countMissed(count);
    }

    StatusSettings limits() {
        return configured.get();
    }

    CallMetrics metrics() {
        return metrics;
    }

    synchronized List<RecentCall> recent() {
        return List.copyOf(recent);
    }

    synchronized Tally tally() {
        return new Tally(calls, withoutLocation, Optional.ofNullable(lastWithoutLocation));
    }

    private void trim() {
        while (recent.size() > limits().recentCalls()) {
            recent.removeLast();
        }
    }

    private static RecentCall describe(EmergencyCall call) {
        Report report = call.report();
        boolean needsReason = call.carries() == Carries.DEFAULT || call.carries() == Carries.NONE;
        return new RecentCall(
                call.time(),
                Wording.line(call.callId()),
                Wording.of(report.target()),
                Wording.of(call.carries()),
                Wording.of(report.outcome()),
                report.cached() && call.carries() == Carries.LOCATED,
                report.elapsed(),
                needsReason ? report.advice().or(() -> Wording.cause(report)).map(Wording::line) : Optional.empty());
    }

    /**
     * The counts of all calls so far.
     *
     * @param lastWithoutLocation kept apart from the list of recent calls, where later good calls would push it out
     */
    record Tally(long calls, long withoutLocation, Optional<RecentCall> lastWithoutLocation) {
        Optional<RecentCall> withoutLocationSince(Instant start) {
            return lastWithoutLocation.filter(call -> call.time().isAfter(start));
        }
    }
}
