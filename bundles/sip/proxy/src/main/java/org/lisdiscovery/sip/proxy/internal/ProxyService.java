package org.lisdiscovery.sip.proxy.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.SipProxy;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.dns.NextHopResolver;
import org.lisdiscovery.sip.proxy.internal.routing.RouteKey;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.spi.LocatorStatus;
import org.lisdiscovery.spi.ProxyStatus;
import org.lisdiscovery.spi.ProxyStatus.Serving;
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

/** The proxy. It needs nothing else to be running, so that calls go on whatever is missing. */
@Component(
        immediate = true,
        configurationPid = ProxySettings.PID,
        service = {SipProxy.class, ProxyStatus.class, Configurable.class})
@Designate(ocd = ProxyConfiguration.class)
public final class ProxyService implements SipProxy, ProxyStatus, Configurable, AutoCloseable {
    /** An old listen address whose port is not needed serves on for as long as a call may ring. */
    private static final int RETIRE_MILLIS = 180_000;

    /** Signs routes until the proxy stops, unless the operator gives a key. */
    private final RouteKey ownKey = RouteKey.random();

    private final Configured<ProxySettings> configured =
            new Configured<>(ProxySettings.PID, ProxyConfiguration.class, given -> ProxySettings.of(given, ownKey));
    private final Logger log;
    private final BoundServices services = new BoundServices();
    /** Counts changes, so that a result from before the latest change does not complete {@link #ready()}. */
    private final AtomicInteger changes = new AtomicInteger();

    // Guarded by this.
    private final List<ProxyInstance> retired = new ArrayList<>();
    private @Nullable ProxyInstance node;
    private String whyIdle = "the proxy is starting";
    private CompletableFuture<List<String>> readiness = CompletableFuture.completedFuture(List.of());

    @Activate
    public ProxyService(Map<String, Object> properties) {
        log = Logs.forComponent(properties, Logs.getLogger(ProxyService.class));
        configure(properties);
    }

    /** Applies a configuration. With the same listen address, sockets and calls stay as they are. */
    @Modified
    public synchronized void configure(Map<String, Object> properties) {
        ProxySettings settings = configured.update(properties).orElse(null);
        if (settings != null) {
            settings.openWarning().ifPresent(warning -> log.warn("{}: {}", ProxySettings.PID, warning));
            apply(settings);
        } else {
            whyIdle = ProxySettings.PID + ": " + configured.state().refusal().orElse("");
        }
        refresh();
    }

    /** Waits until the emergency calls under way are answered, for at most {@code stop.wait.millis}, and then stops. */
    @Deactivate
    @Override
    public void close() {
        int limit = configured.current().map(ProxySettings::stopWaitMillis).orElse(0);
        try {
            stopAll(limit).get(limit + 1_000L, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            log.warn("The proxy's thread has not ended in time");
        }
        services.close();
    }

    @Reference(
            name = "emergencyCalls",
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    public void bindEmergencyCalls(EmergencyCalls calls) {
        services.bind(calls);
        refresh();
    }

    public void unbindEmergencyCalls(EmergencyCalls calls) {
        services.unbind(calls);
    }

    @Reference(
            name = "resolver",
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    public void bindResolver(NextHopResolver resolver) {
        services.resolver.set(resolver);
        refresh();
    }

    public void unbindResolver(NextHopResolver resolver) {
        services.resolver.compareAndSet(resolver, null);
    }

    @Reference(
            name = "locator",
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    public void bindLocator(LocatorStatus locator) {
        services.locator.set(locator);
    }

    public void unbindLocator(LocatorStatus locator) {
        services.locator.compareAndSet(locator, null);
    }

    @Override
    public State configuration() {
        State state = configured.state();
        List<String> warnings = new ArrayList<>(state.warnings());
        configured.current().flatMap(ProxySettings::openWarning).ifPresent(warnings::add);
        return new State(state.pid(), state.refusal(), state.usable(), warnings);
    }

    @Override
    public synchronized CompletionStage<List<String>> ready() {
        if (readiness.isDone()) {
            readiness = new CompletableFuture<>();
            refresh();
        }
        return readiness.minimalCompletionStage();
    }

    @Override
    public synchronized Optional<Serving> serving() {
        return configured
                .current()
                .filter(settings -> !settings.routing().nextHops().isEmpty())
                .map(settings -> node == null ? new Serving(List.of(), Optional.of(whyIdle)) : node.serving());
    }

    private void apply(ProxySettings settings) {
        boolean idle = settings.routing().nextHops().isEmpty();
        whyIdle = "the proxy has no next hop: set next.hops in " + ProxySettings.PID;
        if (node != null
                && !idle
                && node.settings()
                        .transport()
                        .listen()
                        .equals(settings.transport().listen())) {
            node.configure(settings);
            return;
        }
        retire(RETIRE_MILLIS);
        if (idle) {
            log.info("Idle: {}", whyIdle);
            return;
        }
        CompletableFuture<?>[] inTheWay = retired.stream()
                .filter(old -> old.settings().sharesPortWith(settings))
                .map(old -> old.stop(settings.stopWaitMillis()))
                .toArray(CompletableFuture<?>[]::new);
        try {
            node = new ProxyInstance(settings, services, CompletableFuture.allOf(inTheWay), log);
            services.prestart();
        } catch (IOException e) {
            whyIdle = "the proxy cannot listen: " + Failures.describe(e);
            log.error("{}", whyIdle);
        }
    }

    private void retire(int limitMillis) {
        retired.removeIf(old -> old.ended().isDone());
        if (node != null) {
            node.stop(limitMillis);
            retired.add(node);
            node = null;
        }
    }

    private synchronized CompletableFuture<Void> stopAll(int limitMillis) {
        retire(limitMillis);
        whyIdle = "the proxy has stopped";
        refresh();
        List<CompletableFuture<?>> ends = new ArrayList<>();
        retired.forEach(old -> ends.add(old.stop(limitMillis)));
        return CompletableFuture.allOf(ends.toArray(CompletableFuture<?>[]::new));
    }

    /** Has the proxy listen and resolve its next hops with the services now bound, and completes {@link #ready()}. */
    private synchronized void refresh() {
        int change = changes.incrementAndGet();
        CompletableFuture<List<String>> waiting = readiness;
        if (node == null) {
            waiting.completeExceptionally(new IllegalStateException(whyIdle));
            return;
        }
        CompletableFuture<List<Flow>> serving = node.serve();
        if (waiting.isDone()) {
            return;
        }
        boolean awaitsResolver = node.settings().hasNamedHop() && !services.canResolve();
        EmergencyCalls calls = services.emergencyCalls();
        serving.thenComposeAsync(
                        flows -> whenReady(calls)
                                .thenApply(ready ->
                                        flows.stream().map(Flow::toString).toList()),
                        services.background())
                .whenComplete((flows, failure) -> {
                    if (changes.get() != change) {
                        return;
                    }
                    if (failure == null) {
                        waiting.complete(flows);
                    } else if (!awaitsResolver || Failures.unwrap(failure) instanceof IOException) {
                        waiting.completeExceptionally(Failures.unwrap(failure));
                    }
                });
    }

    private static CompletionStage<Void> whenReady(@Nullable EmergencyCalls calls) {
        return calls == null ? new CompletableFuture<>() : calls.ready();
    }
}
