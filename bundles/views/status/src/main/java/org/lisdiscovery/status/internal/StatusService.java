package org.lisdiscovery.status.internal;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.LocationServer;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.RouteFinder;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.source.PlaceDirectory;
import org.lisdiscovery.spi.DatabaseStatus;
import org.lisdiscovery.spi.ListenerStatus;
import org.lisdiscovery.spi.LocatorStatus;
import org.lisdiscovery.spi.PhoneSurvey;
import org.lisdiscovery.spi.ProxyStatus;
import org.lisdiscovery.status.Health;
import org.lisdiscovery.status.PhoneList;
import org.lisdiscovery.status.RecentCall;
import org.lisdiscovery.status.SourceState;
import org.lisdiscovery.status.SuiteStatus;
import org.lisdiscovery.status.Totals;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The {@link SuiteStatus} service, which gathers the status from the services that are running at the moment. */
@Component(immediate = true)
public final class StatusService implements SuiteStatus {
    private final CallRecorder recorder;
    private final InstantSource clock;
    private final AtomicReference<LocatorStatus> locator = new AtomicReference<>();
    private final AtomicReference<ProxyStatus> proxy = new AtomicReference<>();
    private final AtomicReference<EmergencyCalls> emergencyCalls = new AtomicReference<>();
    private final AtomicReference<PhoneSurvey> survey = new AtomicReference<>();
    private final AtomicReference<DatabaseStatus> database = new AtomicReference<>();
    private final AtomicReference<RouteFinder> routeFinder = new AtomicReference<>();
    private final List<PlaceDirectory> directories = new CopyOnWriteArrayList<>();
    private final AtomicReference<LocationServer> lis = new AtomicReference<>();
    private final List<Configurable> parts = new CopyOnWriteArrayList<>();
    private final List<ListenerStatus> listeners = new CopyOnWriteArrayList<>();

    @Activate
    public StatusService(@Reference(name = "recorder") CallRecorder recorder) {
        this(recorder, InstantSource.system());
    }

    StatusService(CallRecorder recorder, InstantSource clock) {
        this.recorder = recorder;
        this.clock = clock;
    }

    @Override
    public Health health() {
        HealthChecks checks = checks();
        Optional<LocatorStatus> running = locator();
        List<Health.Finding> findings = new ArrayList<>();
        findings.add(checks.locator(running.isPresent()));
        findings.addAll(checks.configurations(
                parts.stream().map(Configurable::configuration).toList()));
        directories().forEach(directory -> findings.add(checks.places(directory.overview())));
        Optional.ofNullable(database.get())
                .flatMap(DatabaseStatus::latestCheck)
                .map(checks::database)
                .ifPresent(findings::add);
        running.map(LocatorStatus::host).map(checks::host).ifPresent(findings::add);
        Optional.ofNullable(proxy.get())
                .flatMap(ProxyStatus::serving)
                .map(serving -> checks.proxy(serving, emergencyCalls.get() != null))
                .ifPresent(findings::add);
        findings.add(checks.calls(recorder.tally()));
        snapshots().forEach(snapshot -> findings.addAll(checks.listener(snapshot)));
        return new Health(findings);
    }

    @Override
    public List<SourceState> sources() {
        return locator().map(LocatorStatus::sources).orElse(List.of()).stream()
                .map(source -> new SourceState(
                        Wording.line(source.name()),
                        source.gives(),
                        source.selected(),
                        source.lastResult().map(Wording::line)))
                .toList();
    }

    @Override
    public List<PlaceDirectory> directories() {
        return directories.stream().filter(StatusService::isConfigured).toList();
    }

    @Override
    public List<RecentCall> calls() {
        return recorder.recent();
    }

    @Override
    public PhoneList phones(int limit) {
        return census(limit).map(PhoneLists::of).orElse(PhoneLists.OFF);
    }

    @Override
    public Totals totals() {
        CallRecorder.Tally tally = recorder.tally();
        Optional<LocatorStatus> running = locator();
        return new Totals(
                tally.calls(),
                tally.withoutLocation(),
                recorder.metrics().cacheHits(),
                running.map(LocatorStatus::lookupsInFlight).orElse(0),
                running.map(LocatorStatus::cachedLocations).orElse(0L),
                running.map(LocatorStatus::host).flatMap(checks()::age));
    }

    @Override
    public String metrics() {
        return Exposition.of(
                recorder.metrics(), health(), totals(), census(0), Optional.ofNullable(lis.get()), snapshots());
    }

    @Override
    public CompletionStage<Report> withRoute(CompletionStage<Report> lookup, Deadline deadline) {
        RouteFinder finder = routeFinder.get();
        return finder == null || !finder.isEnabled()
                ? lookup
                : lookup.thenCompose(report -> finder.find(report, "urn:service:sos", deadline));
    }

    @Override
    public void clearCaches() {
        locator()
                .orElseThrow(() -> new IllegalStateException("the locator is not running"))
                .clearCaches();
    }

    @Reference(name = "locator", cardinality = OPTIONAL, policy = DYNAMIC)
    public void bindLocator(LocatorStatus service) {
        locator.set(service);
    }

    public void unbindLocator(LocatorStatus service) {
        locator.compareAndSet(service, null);
    }

    @Reference(name = "proxy", cardinality = OPTIONAL, policy = DYNAMIC)
    public void bindProxy(ProxyStatus service) {
        proxy.set(service);
    }

    public void unbindProxy(ProxyStatus service) {
        proxy.compareAndSet(service, null);
    }

    @Reference(name = "survey", cardinality = OPTIONAL, policy = DYNAMIC)
    public void bindSurvey(PhoneSurvey service) {
        survey.set(service);
    }

    public void unbindSurvey(PhoneSurvey service) {
        survey.compareAndSet(service, null);
    }

    @Reference(name = "database", cardinality = OPTIONAL, policy = DYNAMIC)
    public void bindDatabase(DatabaseStatus service) {
        database.set(service);
    }

    public void unbindDatabase(DatabaseStatus service) {
        database.compareAndSet(service, null);
    }

    @Reference(name = "lis", cardinality = OPTIONAL, policy = DYNAMIC)
    public void bindLis(LocationServer service) {
        lis.set(service);
    }

    public void unbindLis(LocationServer service) {
        lis.compareAndSet(service, null);
    }

    @Reference(name = "emergencyCalls", cardinality = OPTIONAL, policy = DYNAMIC)
    public void bindEmergencyCalls(EmergencyCalls service) {
        emergencyCalls.set(service);
    }

    public void unbindEmergencyCalls(EmergencyCalls service) {
        emergencyCalls.compareAndSet(service, null);
    }

    @Reference(name = "routeFinder", cardinality = OPTIONAL, policy = DYNAMIC)
    public void bindRouteFinder(RouteFinder service) {
        routeFinder.set(service);
    }

    public void unbindRouteFinder(RouteFinder service) {
        routeFinder.compareAndSet(service, null);
    }

    @Reference(name = "parts", cardinality = MULTIPLE, policy = DYNAMIC)
    public void addPart(Configurable part) {
        parts.add(part);
    }

    public void removePart(Configurable part) {
        parts.remove(part);
    }

    @Reference(name = "directories", cardinality = MULTIPLE, policy = DYNAMIC)
    public void addDirectory(PlaceDirectory directory) {
        directories.add(directory);
    }

    public void removeDirectory(PlaceDirectory directory) {
        directories.remove(directory);
    }

    @Reference(name = "listeners", cardinality = MULTIPLE, policy = DYNAMIC)
    public void addListener(ListenerStatus listener) {
        listeners.add(listener);
    }

    public void removeListener(ListenerStatus listener) {
        listeners.remove(listener);
    }

    private List<ListenerStatus.Snapshot> snapshots() {
        return listeners.stream().flatMap(each -> each.snapshot().stream()).toList();
    }

    /** A plugin that fails must not take the health check with it. */
    private static boolean isConfigured(PlaceDirectory directory) {
        try {
            return !directory.overview().origin().isEmpty();
        } catch (RuntimeException | LinkageError e) {
            return false;
        }
    }

    private Optional<LocatorStatus> locator() {
        return Optional.ofNullable(locator.get());
    }

    private Optional<PhoneSurvey.Census> census(int limit) {
        return Optional.ofNullable(survey.get()).flatMap(service -> service.census(limit));
    }

    private HealthChecks checks() {
        return new HealthChecks(recorder.limits(), clock.instant());
    }
}
