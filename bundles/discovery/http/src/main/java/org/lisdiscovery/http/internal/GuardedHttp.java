package org.lisdiscovery.http.internal;

import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.dns.HostResolver;
import org.lisdiscovery.http.Http;
import org.lisdiscovery.http.HttpQuery;
import org.lisdiscovery.http.HttpResult;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;

/** The {@link Http} service. A request keeps the configuration that it began under. */
@Component(
        immediate = true,
        configurationPid = GuardedHttp.PID,
        service = {Http.class, Configurable.class})
@Designate(ocd = HttpConfig.class)
public final class GuardedHttp implements Http, Configurable, AutoCloseable {
    static final String PID = "org.lisdiscovery.http";
    static final String STOPPED = "the HTTP client has been stopped";

    private final Configured<HttpSettings> configured;
    private final List<Credentials> credentials = new CopyOnWriteArrayList<>();
    private final Set<ClientExchange> pending = ConcurrentHashMap.newKeySet();
    private final HostResolver resolver;
    private final HttpRuntime runtime;
    private volatile boolean trustWanted;

    @Activate
    public GuardedHttp(@Reference(name = "resolver") HostResolver resolver, Map<String, Object> properties) {
        this(resolver, properties, Clock.systemUTC());
    }

    public GuardedHttp(HostResolver resolver, Map<String, Object> properties, Clock clock) {
        this.configured = new Configured<>(PID, HttpConfig.class, HttpSettings::of);
        this.resolver = resolver;
        this.runtime = new HttpRuntime(clock);
        configured.update(properties);
    }

    @Modified
    public void modified(Map<String, Object> properties) {
        if (configured.update(properties).isPresent() && trustWanted) {
            loadTrust();
        }
    }

    @Reference(name = "credentials", cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addCredentials(Credentials added) {
        credentials.add(added);
    }

    public void removeCredentials(Credentials removed) {
        credentials.remove(removed);
    }

    @Deactivate
    @Override
    public void close() {
        runtime.close();
        pending.forEach(exchange -> exchange.result.complete(failure(STOPPED)));
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    @Override
    public CompletableFuture<HttpResult> send(HttpQuery query, Deadline deadline) {
        HttpSettings settings;
        try {
            settings = configured.get();
        } catch (IllegalStateException e) {
            return CompletableFuture.completedFuture(failure(Failures.describe(e)));
        }
        ClientExchange exchange = new ClientExchange(runtime, settings, resolver, this::credentialFor, query, deadline);
        CompletableFuture<HttpResult> result = exchange.result;
        pending.add(exchange);
        result.whenComplete((done, cancelled) -> pending.remove(exchange));
        exchange.start();
        return result;
    }

    @Override
    public CompletableFuture<?> loadTrust() {
        trustWanted = true;
        return configured
                .current()
                .<CompletableFuture<?>>map(settings -> settings.trust().context(Optional.empty(), runtime.workers))
                .orElseGet(() -> CompletableFuture.completedFuture(null));
    }

    /** Returns the credential for a server. One configured for HOST:PORT comes before one for HOST alone. */
    private Optional<Credential> credentialFor(Origin origin) {
        if (credentials.isEmpty()) {
            return Optional.empty();
        }
        return credentials.stream()
                .sorted(Comparator.comparing(
                        candidate -> candidate.configuration().pid()))
                .flatMap(candidate -> candidate.current().stream())
                .filter(credential -> credential.isFor(origin))
                .min(Comparator.comparing(
                        credential -> credential.server().port().isEmpty()));
    }

    private static HttpResult failure(String reason) {
        return new HttpResult(Optional.empty(), reason, List.of());
    }
}
