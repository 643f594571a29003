package org.lisdiscovery.monitoring.jmx.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import javax.management.StandardMBean;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.report.ReportJson;
import org.lisdiscovery.status.SuiteStatus;

/** Puts the status into open types. It throws only the JDK's exceptions, which every client can read. */
final class StatusBean extends StandardMBean implements StatusMXBean {
    private static final Duration LIMIT = Duration.ofSeconds(10);

    private final SuiteStatus status;
    private final Supplier<Optional<Locator>> locator;

    StatusBean(SuiteStatus status, Supplier<Optional<Locator>> locator) {
        super(StatusMXBean.class, true);
        this.status = status;
        this.locator = locator;
    }

    @Override
    public String getHealth() {
        return status.health().level().word();
    }

    @Override
    public List<Finding> getFindings() {
        return status.health().findings().stream()
                .map(each -> new Finding(
                        each.check(),
                        each.level().word(),
                        each.reason(),
                        each.advice().orElse("")))
                .toList();
    }

    @Override
    public List<Source> getSources() {
        return status.sources().stream()
                .map(each -> new Source(
                        each.name(),
                        each.gives(),
                        each.selected(),
                        each.lastResult().orElse("")))
                .toList();
    }

    @Override
    public List<Call> getRecentCalls() {
        return status.calls().stream()
                .map(call -> new Call(
                        call.time().toString(),
                        call.callId(),
                        call.caller(),
                        call.carries(),
                        call.outcome(),
                        call.cached(),
                        call.delay().toMillis(),
                        call.reason().orElse("")))
                .toList();
    }

    @Override
    public long getCalls() {
        return status.totals().calls();
    }

    @Override
    public long getCallsWithoutLocation() {
        return status.totals().callsWithoutLocation();
    }

    @Override
    public long getCacheHits() {
        return status.totals().cacheHits();
    }

    @Override
    public int getLookupsInFlight() {
        return status.totals().lookupsInFlight();
    }

    @Override
    public long getCachedLocations() {
        return status.totals().cachedLocations();
    }

    @Override
    public long getHostLocationAgeSeconds() {
        return status.totals().hostLocationAge().map(Duration::toSeconds).orElse(-1L);
    }

    @Override
    public String discover(@Nullable String address) {
        return json(running().discover(target(address), LIMIT));
    }

    @Override
    public String locate(@Nullable String address) {
        return json(status.withRoute(running().locate(target(address), LIMIT), Deadline.after(LIMIT)));
    }

    @Override
    public void clearCaches() {
        status.clearCaches();
    }

    @Override
    protected String getDescription(MBeanInfo info) {
        return "LIS Discovery: whether emergency calls get their location";
    }

    @Override
    protected String getParameterName(MBeanOperationInfo operation, MBeanParameterInfo parameter, int index) {
        return "address";
    }

    @Override
    protected String getDescription(MBeanOperationInfo operation, MBeanParameterInfo parameter, int index) {
        return "A caller's IPv4 or IPv6 address; empty for this host";
    }

    private Locator running() {
        return locator.get().orElseThrow(() -> new IllegalStateException("the locator is not running"));
    }

    private static Target target(@Nullable String address) {
        return address == null || address.isBlank() ? Target.thisHost() : Target.caller(IpAddresses.parse(address));
    }

    private static String json(CompletionStage<Report> report) {
        return ReportJson.of(report.toCompletableFuture().join());
    }
}
