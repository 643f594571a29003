package org.lisdiscovery.sip.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.RouteFinder;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.EmergencyCallListener;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.sip.DialPlan;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.sip.internal.SipConfiguration.OnRegister;
import org.lisdiscovery.sip.internal.defaults.DefaultLocations;
import org.lisdiscovery.sip.internal.defaults.NetworkDefault;
import org.lisdiscovery.sip.internal.message.Headers;
import org.lisdiscovery.spi.LocationPublisher;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.osgi.service.metatype.annotations.Designate;
import org.slf4j.Logger;

/** The {@link EmergencyCalls} service. It needs nothing else to be running, so that calls go on whatever is missing. */
@Component(
        immediate = true,
        configurationPid = SipSettings.PID,
        service = {EmergencyCalls.class, Configurable.class, EmergencyCallService.class})
@Designate(ocd = SipConfiguration.class)
public final class EmergencyCallService implements EmergencyCalls, Configurable, AutoCloseable {
    private static final Logger LOG = Logs.getLogger(EmergencyCallService.class);
    private static final int MAX_WAITING = 10_000;
    private static final Duration LONGEST_WAITED = Duration.ofHours(1);

    private final Configured<SipSettings> configured =
            new Configured<>(SipSettings.PID, SipConfiguration.class, SipSettings::of);
    private final Timeouts timeouts = new Timeouts("SIP", MAX_WAITING);
    private final LocatorClient lookups = new LocatorClient(timeouts);
    private final AtomicReference<@Nullable LocationPublisher> publisher = new AtomicReference<>();
    private final Pidfs pidfs = new Pidfs();
    private final RefusalMemory refusalMemory = new RefusalMemory();
    private final CallListeners listeners;
    private final Registrations registrations;
    private final RegisteredPhones phones;
    private final Clock clock;
    private final CallLog log;
    private final DefaultLocations defaults;
    private final LocationDecision decision;
    private final RouteFinderClient routes;
    private volatile DialPlan dialPlan = DialPlan.builtIn();
    private volatile TrustedHops trustedHops = new TrustedHops(List.of(), Optional.empty());

    @Activate
    public EmergencyCallService(Map<String, Object> properties) {
        this(properties, Clock.systemUTC());
    }

    public EmergencyCallService(Map<String, Object> properties, Clock clock) {
        this.clock = clock;
        this.log = new CallLog(properties);
        this.listeners = new CallListeners(clock, pidfs, timeouts);
        this.registrations = new Registrations(clock);
        this.phones = new RegisteredPhones(clock);
        this.defaults = new DefaultLocations(clock);
        this.decision = new LocationDecision(defaults);
        this.routes = new RouteFinderClient(timeouts, lookups, decision, pidfs);
        configure(properties);
    }

    /** Applies a configuration to new calls. Calls that are waiting finish under the old configuration. */
    @Modified
    public void configure(Map<String, Object> properties) {
        configured.update(properties).ifPresent(settings -> {
            dialPlan = settings.dialPlan();
            trustedHops = settings.trustedHops();
        });
    }

    /** Sends every waiting call on its way. */
    @Deactivate
    @Override
    public void close() {
        timeouts.close();
    }

    @Reference(
            name = "locator",
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    public void bindLocator(Locator locator) {
        lookups.bind(locator);
    }

    public void unbindLocator(Locator locator) {
        lookups.unbind(locator);
    }

    @Reference(name = "networkDefaults", cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addNetworkDefault(NetworkDefault network) {
        defaults.add(network);
    }

    public void removeNetworkDefault(NetworkDefault network) {
        defaults.remove(network);
    }

    @Reference(
            name = "publisher",
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    public void bindPublisher(LocationPublisher bound) {
        publisher.set(bound);
    }

    public void unbindPublisher(LocationPublisher gone) {
        publisher.compareAndSet(gone, null);
    }

    @Reference(
            name = "routeFinder",
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    public void bindRouteFinder(RouteFinder finder) {
        routes.bind(finder);
    }

    public void unbindRouteFinder(RouteFinder finder) {
        routes.unbind(finder);
    }

    @Reference(name = "listeners", cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addListener(EmergencyCallListener listener) {
        listeners.add(listener);
    }

    public void removeListener(EmergencyCallListener listener) {
        listeners.remove(listener);
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    @Override
    public boolean isEmergency(String requestUri) {
        return dialPlan.isEmergency(requestUri);
    }

    @Override
    public boolean isEmergency(SipRequest request, Target source) {
        return EmergencyRequest.service(request, source, dialPlan, trustedHops).isPresent();
    }

    @Override
    public CompletionStage<Amendment> locate(SipRequest request, Role role, Target source) {
        return locate(request, role, source, Duration.ZERO);
    }

    @Override
    public CompletionStage<Amendment> locate(SipRequest request, Role role, Target source, Duration waited) {
        if (!isEmergency(request, source)) {
            return ordinary();
        }
        return decide(request, role, source, new Stopwatch(plausible(waited)))
                .thenApply(amendment -> listeners.tell(request, source, amendment, dialPlan, trustedHops))
                .minimalCompletionStage();
    }

    @Override
    public CompletionStage<Amendment> dryRun(SipRequest request, Role role, Target source) {
        return isEmergency(request, source)
                ? decide(request, role, source, new Stopwatch(Duration.ZERO)).minimalCompletionStage()
                : ordinary();
    }

    @Override
    public void passed(SipRequest request, Target source, String why) {
        if (isEmergency(request, source)) {
            Target caller =
                    trustedHops.sender(new Headers(request.headers()), source).target();
            Report report = Report.builder(caller, Outcome.NOT_TRIED)
                    .step(new Step("sip", "server", Step.Status.FAILED, why))
                    .build();
            listeners.tell(request, source, new Unchanged(Optional.of(report)), dialPlan, trustedHops);
        }
    }

    private CompletableFuture<Amendment> decide(SipRequest request, Role role, Target source, Stopwatch stopwatch) {
        Headers headers = new Headers(request.headers());
        // The stages are composed, so that any exception reaches exceptionally() and the call still goes on.
        return CompletableFuture.completedFuture(request)
                .thenApply(invite -> request(invite, role, source, Optional.ofNullable(publisher.get())))
                .thenCompose(call -> amend(call, stopwatch))
                .exceptionally(failure -> unchanged(headers, source, failure, stopwatch.elapsed()));
    }

    @Override
    public void registered(SipRequest register, Target source) {
        registered(register, source, Duration.ZERO);
    }

    @Override
    public void registered(SipRequest register, Target source, Duration granted) {
        SipSettings settings = configured.current().orElse(null);
        if (settings == null || !register.method().equals("REGISTER")) {
            return;
        }
        Headers headers = new Headers(register.headers());
        registrations.note(headers, settings.trustedHops().sender(headers, source), granted);
        Caller caller = settings.trustedHops().caller(headers, source, registrations);
        Optional<RegisteredPhone> phone = phones.note(headers, source, caller, granted, settings);
        if (settings.onRegister() != OnRegister.NOTHING && Registrations.bindsContact(headers) && caller.known()) {
            boolean fetch = settings.onRegister() == OnRegister.LOCATE;
            lookups.prepare(caller.target(), fetch, report -> phone.ifPresent(known -> known.discovered(report)));
        }
    }

    EmergencyRequest request(SipRequest invite, Role role, Target source, Optional<LocationPublisher> uris) {
        return EmergencyRequest.of(
                invite, role, source, configured.get(), uris, pidfs, refusalMemory, registrations, clock);
    }

    Optional<SipSettings> settings() {
        return configured.current();
    }

    LocationDecision decision() {
        return decision;
    }

    RegisteredPhones phones() {
        return phones;
    }

    @Override
    public CompletionStage<Void> ready() {
        // Without a configuration the locator is not asked, so there is nothing to wait for.
        return configured
                .current()
                .map(settings ->
                        lookups.ready(settings.maxWait()).thenCompose(located -> routes.ready(settings.maxWait())))
                .orElseGet(() -> CompletableFuture.completedFuture(null));
    }

    private static Duration plausible(Duration waited) {
        return waited.isNegative() ? Duration.ZERO : waited.compareTo(LONGEST_WAITED) > 0 ? LONGEST_WAITED : waited;
    }

    private static CompletionStage<Amendment> ordinary() {
        return CompletableFuture.completedFuture(new Unchanged(Optional.empty()));
    }

    private CompletionStage<Amendment> amend(EmergencyRequest call, Stopwatch stopwatch) {
        CompletionStage<CallAmendment> located = lookUp(call, stopwatch.elapsed())
                .thenApply(lookup -> decision.amend(call, lookup, stopwatch.elapsed()));
        return located.thenCombine(routes.add(call, located, stopwatch), (unrouted, amendment) -> {
            log.amended(call, unrouted, amendment);
            return amendment.resumed();
        });
    }

    private CompletionStage<Report> lookUp(EmergencyRequest call, Duration waited) {
        Target subject = call.caller().subject().orElse(null);
        if (subject == null) {
            return CompletableFuture.completedFuture(
                    Report.builder(call.caller().target(), Outcome.NOT_TRIED).build());
        }
        return call.keepsOwnLocation()
                ? lookups.placeOf(subject, waited)
                : lookups.locate(subject, waited, call.settings().maxWait());
    }

    private Amendment unchanged(Headers headers, Target source, Throwable failure, Duration waited) {
        Report.Builder builder = Report.builder(source, Outcome.NOT_TRIED).elapsed(waited);
        State state = configured.state();
        String result;
        if (state.usable()) {
            // The message of an unforeseen exception might quote a location.
            LOG.debug("An emergency call could not be amended", failure);
            result = "failed with " + Failures.unwrap(failure).getClass().getSimpleName();
        } else {
            // The default settings are not used instead: without trusted.hops, an SBC would be located in place of its
            // callers.
            result = "no usable configuration: " + state.refusal().orElse("it is still starting");
            builder.advice("Correct " + SipSettings.PID + ", which has " + result);
        }
        Report report = builder.step(new Step("sip", SipSettings.PID, Step.Status.FAILED, result))
                .build();
        log.unchanged(headers, report);
        return new Unchanged(Optional.of(report));
    }
}
