package org.lisdiscovery.locator.internal;

import static org.lisdiscovery.locator.internal.CallerForecast.withSources;
import static org.lisdiscovery.locator.internal.TimeBudget.bounded;
import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.net.InetAddress;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.HostLocationListener;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.AddressSource;
import org.lisdiscovery.api.source.DomainSource;
import org.lisdiscovery.api.source.LocationSource;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.ddds.Ddds;
import org.lisdiscovery.held.Held;
import org.lisdiscovery.held.KnownLis;
import org.lisdiscovery.held.KnownLisProvider;
import org.lisdiscovery.locator.internal.search.LisGate;
import org.lisdiscovery.locator.internal.source.HostSources;
import org.lisdiscovery.spi.AttachmentProbe;
import org.lisdiscovery.spi.LocatorStatus;
import org.lisdiscovery.spi.WarmUp;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;

/**
 * The locator service: wires its parts together, and sends each request to the {@link HostLocator} or the
 * {@link CallerLocator}.
 */
@Component(
        immediate = true,
        configurationPid = LocatorConfig.PID,
        service = {Locator.class, LocatorStatus.class, Configurable.class})
@Designate(ocd = LocatorConfig.class)
public final class LocatorComponent implements Locator, LocatorStatus, Configurable, AutoCloseable {
    private final Configured<LocatorSettings> configured =
            new Configured<>(LocatorConfig.PID, LocatorConfig.class, LocatorSettings::of);
    private final Timeouts timeouts = new Timeouts("locator");
    private final HostListeners listeners = new HostListeners();
    private final LookupLimiter limiter = new LookupLimiter();
    private final ListedNetworks listedNetworks = new ListedNetworks();
    private final AtomicReference<@Nullable WarmUp> warmUp = new AtomicReference<>();
    private final HostSources sources;
    private final LocationSources locationSources;
    private final RefreshSchedule schedule;
    private final CallerLocator callers;
    private final HostLocator host;
    private final AttachmentWatch watch;

    @Activate
    public LocatorComponent(@Reference(name = "ddds") Ddds ddds, @Reference(name = "held") Held held) {
        this(ddds, held, InstantSource.system(), AttachmentWatch::tunnels);
    }

    LocatorComponent(Ddds ddds, Held held, InstantSource clock, Supplier<Set<InetAddress>> tunnels) {
        LookupContext context = new LookupContext(ddds, new LisGate(held, clock), limiter, timeouts, clock);
        sources = new HostSources(tunnels, timeouts);
        locationSources = new LocationSources(clock, timeouts);
        schedule = new RefreshSchedule(timeouts, this::rediscover);
        callers = new CallerLocator(context, listedNetworks);
        host = new HostLocator(context, sources, schedule, listeners::update);
        watch = new AttachmentWatch(host::restart);
    }

    @Activate
    @Modified
    public void configure(Map<String, Object> properties) {
        Optional<LocatorSettings> before = configured.current();
        configured.update(properties).ifPresent(settings -> {
            callers.configure(settings);
            if (before.isPresent() && !before.get().discovery().equals(settings.discovery())) {
                host.restart("the configuration has changed");
            }
            schedule.every(Optional.of(settings.hostRefresh()).filter(interval -> settings.background()));
        });
    }

    @Deactivate
    @Override
    public void close() {
        schedule.every(Optional.empty());
        watch.close();
        listeners.close();
        timeouts.close();
        sources.close();
        locationSources.close();
    }

    @Override
    public CompletionStage<Report> locate(Target target) {
        return locateAfter(target, Duration.ZERO);
    }

    @Override
    public CompletionStage<Report> locateAfter(Target target, Duration waited) {
        TimeBudget time = new TimeBudget(Optional.empty(), bounded(waited));
        return locate(target, time).thenApply(time::explain);
    }

    @Override
    public CompletionStage<Report> locate(Target target, Duration limit) {
        return locate(target, new TimeBudget(Optional.of(bounded(limit)), Duration.ZERO));
    }

    private CompletionStage<Report> locate(Target target, TimeBudget time) {
        return answer(
                target,
                settings -> locationSources.locate(
                        target,
                        time,
                        settings,
                        left -> route(
                                target,
                                settings,
                                () -> host.locate(left, settings),
                                caller -> callers.locate(caller, left, settings))));
    }

    @Override
    public CompletionStage<Report> locateBySources(Target caller, Duration limit) {
        return answer(caller, settings -> locationSources.locateBySources(caller, bounded(limit), settings));
    }

    @Override
    public CompletionStage<Report> forecast(Target caller, Optional<Report> discovered, Duration limit) {
        CallerForecast known = new CallerForecast(host(), listedNetworks, discovered);
        return answer(
                caller,
                settings -> route(caller, settings, known::aboutHost, remote -> known.aboutCaller(remote, settings))
                        .thenCompose(standIn -> withSources(locationSources, caller, standIn, limit, settings)));
    }

    @Override
    public CompletionStage<Report> discover(Target target, Duration limit) {
        return answer(
                target,
                settings -> route(
                        target,
                        settings,
                        () -> host.discover(bounded(limit), settings),
                        caller -> callers.discover(caller, bounded(limit), settings)));
    }

    @Override
    public CompletionStage<Report> addresses(Duration limit) {
        return answer(Target.thisHost(), settings -> host.addresses(bounded(limit), settings));
    }

    @Override
    public CompletionStage<Void> ready() {
        return Optional.ofNullable(warmUp.get())
                .map(WarmUp::ready)
                .orElseGet(() -> CompletableFuture.completedFuture(null))
                .thenCompose(warm -> schedule.upToDate());
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    @Override
    public List<Source> sources() {
        Set<String> selected = configured
                .current()
                .map(settings -> settings.discovery().sources())
                .orElse(Set.of());
        return Stream.concat(locationSources.describe(), sources.describe(selected).stream())
                .toList();
    }

    @Override
    public Host host() {
        boolean background =
                configured.current().filter(LocatorSettings::background).isPresent();
        return new Host(background, listeners.latest(), host.fetched());
    }

    @Override
    public Optional<Duration> deadline() {
        return configured.current().map(LocatorSettings::deadline);
    }

    @Override
    public int lookupsInFlight() {
        return limiter.inFlight();
    }

    @Override
    public long cachedLocations() {
        return callers.size();
    }

    @Override
    public void clearCaches() {
        callers.forget();
        host.restart("the caches were cleared");
    }

    @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
    public void bindWarmUp(WarmUp bound) {
        warmUp.set(bound);
    }

    public void unbindWarmUp(WarmUp gone) {
        warmUp.compareAndSet(gone, null);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    public void addAddressSource(AddressSource source, Map<String, Object> properties) {
        sources.addAddressSource(source, properties);
        schedule.soon();
    }

    public void removeAddressSource(AddressSource source) {
        sources.removeAddressSource(source);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    public void addDomainSource(DomainSource source, Map<String, Object> properties) {
        sources.addDomainSource(source, properties);
        schedule.soon();
    }

    public void removeDomainSource(DomainSource source) {
        sources.removeDomainSource(source);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    public void addLocationSource(LocationSource source, Map<String, Object> properties) {
        locationSources.add(source, properties);
    }

    public void removeLocationSource(LocationSource source) {
        locationSources.remove(source);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    public void addListener(HostLocationListener listener) {
        listeners.add(listener);
    }

    public void removeListener(HostLocationListener listener) {
        listeners.remove(listener);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    public void addProbe(AttachmentProbe probe) {
        watch.add(probe);
    }

    public void removeProbe(AttachmentProbe probe) {
        watch.remove(probe);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC, updated = "addKnownLis")
    public void addKnownLis(KnownLisProvider provider) {
        forgetAnswersOf(listedNetworks.update(provider, provider.current()));
    }

    public void removeKnownLis(KnownLisProvider provider) {
        forgetAnswersOf(listedNetworks.update(provider, Optional.empty()));
    }

    private void forgetAnswersOf(List<KnownLis> changed) {
        if (!changed.isEmpty()) {
            callers.forget();
        }
        if (changed.stream().anyMatch(KnownLis::namesThisHost)
                && configured.current().isPresent()) {
            host.restart("the configuration of a known LIS has changed");
        }
    }

    private CompletableFuture<?> rediscover() {
        watch.start();
        return host.rediscover(configured.get());
    }

    private CompletableFuture<Report> route(
            Target target,
            LocatorSettings settings,
            Supplier<CompletableFuture<Report>> aboutHost,
            Function<Target, CompletableFuture<Report>> aboutCaller) {
        if (target.address().isEmpty() && !target.isThisHost()) {
            Step why = new Step("address", target.toString(), Step.Status.SKIPPED, "no network or LIS can match");
            return CompletableFuture.completedFuture(
                    Report.builder(target, Outcome.NOT_FOUND).step(why).build());
        }
        boolean onSite = target.address().filter(settings.site()::contains).isPresent();
        if (!onSite && !target.isThisHost()) {
            return Nat64Callers.lookUp(target, aboutCaller);
        }
        watch.start();
        return aboutHost.get().thenApply(report -> onSite ? SiteNetworks.sharedWith(target, report) : report);
    }

    private CompletionStage<Report> answer(Target target, Operation operation) {
        Stopwatch stopwatch = new Stopwatch();
        CompletableFuture<Report> report;
        try {
            report = operation.apply(configured.get());
        } catch (RuntimeException e) {
            report = CompletableFuture.failedFuture(e);
        }
        return report.handle((found, failure) -> (failure == null ? found.toBuilder() : failed(target, failure))
                .elapsed(stopwatch.elapsed())
                .build());
    }

    private static Report.Builder failed(Target target, Throwable failure) {
        String cause = Failures.describe(failure);
        return Report.builder(target, Outcome.NOT_TRIED)
                .step(new Step("locator", target.toString(), Step.Status.FAILED, cause));
    }

    private interface Operation extends Function<LocatorSettings, CompletableFuture<Report>> {}
}
