package org.lisdiscovery.dns.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.dns.Answer;
import org.lisdiscovery.dns.HostResolver;
import org.lisdiscovery.dns.HostResolver.Addresses;
import org.lisdiscovery.dns.NextHopResolver;
import org.lisdiscovery.dns.RecordResolver;
import org.lisdiscovery.dns.RecordResolver.Naptr;
import org.lisdiscovery.dns.RecordResolver.Srv;
import org.lisdiscovery.dns.internal.DnsConfiguration.Dnssec;
import org.lisdiscovery.dns.internal.Upstreams.Upstream;
import org.lisdiscovery.dns.internal.dnssec.Validator;
import org.lisdiscovery.dns.internal.wire.DnsClient;
import org.lisdiscovery.dns.internal.wire.DnsTransport;
import org.lisdiscovery.dns.internal.wire.NameServers;
import org.lisdiscovery.dns.internal.wire.QueryFailure;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;
import org.slf4j.Logger;

/** The suite's resolver. It owns the DNS threads, and starts a new cache whenever configuration, servers or network change. */
@Component(
        immediate = true,
        configurationPid = DnsResolver.PID,
        service = {HostResolver.class, RecordResolver.class, NextHopResolver.class, Configurable.class})
@Designate(ocd = DnsConfiguration.class)
public final class DnsResolver implements HostResolver, RecordResolver, NextHopResolver, Configurable, AutoCloseable {
    static final String PID = "org.lisdiscovery.dns";
    private static final Logger LOG = Logs.getLogger(DnsResolver.class);
    private static final int REREAD_SECONDS = 5;
    private static final int PREPARATION_SECONDS = 2;

    private final Configured<DnsSettings> configured = new Configured<>(PID, DnsConfiguration.class, DnsSettings::of);
    private final ScheduledThreadPoolExecutor housekeeping = Threads.timer("dns-servers");
    private final ScheduledThreadPoolExecutor validation = Threads.timer("dns-validation");
    private final Timeouts timeouts = new Timeouts("DNS");
    private final DnsEnvironment environment;
    private final Upstreams upstreams;
    private final DnsClient client;
    /** Written under the lock on this. */
    private volatile @Nullable View view;

    @Activate
    public DnsResolver(Map<String, Object> properties) throws IOException {
        this(properties, DnsEnvironment.system());
    }

    DnsResolver(Map<String, Object> properties, DnsEnvironment environment) throws IOException {
        this.environment = environment;
        upstreams = new Upstreams(environment);
        client = new DnsClient();
        configure(properties);
        housekeeping.scheduleWithFixedDelay(this::reread, REREAD_SECONDS, REREAD_SECONDS, TimeUnit.SECONDS);
    }

    @Modified
    public void configure(Map<String, Object> properties) {
        configured.update(properties).ifPresent(settings -> {
            if (settings.servers().stream().anyMatch(server -> server.address().isEmpty())) {
                awaitBriefly(housekeeping.submit(() -> upstreams.lookUp(settings.servers())));
            }
            renew(true);
        });
    }

    @Deactivate
    @Override
    public void close() {
        housekeeping.shutdownNow();
        client.close();
        validation.shutdownNow();
        timeouts.close();
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    @Override
    public CompletableFuture<Addresses> addresses(String host, Deadline deadline) {
        return addresses(View::hosts, host, deadline);
    }

    @Override
    public CompletableFuture<Addresses> hopAddresses(String host, Deadline deadline) {
        return addresses(View::hops, host, deadline);
    }

    private CompletableFuture<Addresses> addresses(
            Function<View, AddressResolver> scope, String host, Deadline deadline) {
        Optional<Addresses> builtIn = AddressResolver.builtIn(host);
        if (builtIn.isPresent()) {
            return CompletableFuture.completedFuture(builtIn.get());
        }
        View current = view;
        if (current == null) {
            Step step = new Step("a", host, Step.Status.FAILED, unconfigured());
            return CompletableFuture.completedFuture(new Addresses(List.of(), List.of(step)));
        }
        return scope.apply(current).addresses(host, deadline);
    }

    @Override
    public CompletableFuture<Answer<Naptr>> naptr(String name, Deadline deadline) {
        return lookUp(View::hosts, name, RecordType.NAPTR, deadline);
    }

    @Override
    public CompletableFuture<Answer<Srv>> srv(String name, Deadline deadline) {
        return lookUp(View::hosts, name, RecordType.SRV, deadline);
    }

    @Override
    public CompletableFuture<Answer<Naptr>> hopNaptr(String name, Deadline deadline) {
        return lookUp(View::hops, name, RecordType.NAPTR, deadline);
    }

    @Override
    public CompletableFuture<Answer<Srv>> hopSrv(String name, Deadline deadline) {
        return lookUp(View::hops, name, RecordType.SRV, deadline);
    }

    @Override
    public void forget() {
        renew(true);
    }

    private <T> CompletableFuture<Answer<T>> lookUp(
            Function<View, AddressResolver> scope, String name, RecordType<T> type, Deadline deadline) {
        View current = view;
        return current == null
                ? CompletableFuture.completedFuture(Answer.none(name, Answer.Status.NO_ANSWER, unconfigured()))
                : scope.apply(current).lookups().lookUp(name, type, deadline);
    }

    private String unconfigured() {
        return "not asked: " + PID + " has no usable configuration: "
                + configured.state().refusal().orElse("it is being applied");
    }

    private void reread() {
        try {
            configured.current().ifPresent(settings -> upstreams.lookUp(settings.servers()));
            renew(false);
        } catch (RuntimeException e) {
            LOG.warn("The DNS servers could not be read again; the earlier ones stay in use", e);
        }
    }

    private synchronized void renew(boolean always) {
        configured.current().ifPresent(settings -> {
            Upstream upstream = upstreams.read(settings.servers());
            View old = view;
            if (always || old == null || !old.upstream().equals(upstream)) {
                LOG.debug("DNS servers: {}", upstream.servers());
                NameServers servers = new NameServers(upstream.servers());
                view = new View(
                        upstream,
                        lookups(settings, upstream, servers),
                        lookups(settings.forNextHops(), upstream, servers));
            }
        });
    }

    private AddressResolver lookups(DnsSettings settings, Upstream upstream, NameServers servers) {
        DnsTransport transport = upstream.servers().isEmpty()
                ? question -> CompletableFuture.failedFuture(
                        QueryFailure.notAsked("no DNS server has an address; see servers in " + PID))
                : client.transport(servers, settings.options());
        return lookups(settings, upstream, transport);
    }

    private AddressResolver lookups(DnsSettings settings, Upstream upstream, DnsTransport transport) {
        boolean require = settings.dnssec() == Dnssec.REQUIRE;
        DnsTransport checked = settings.dnssec() == Dnssec.OFF
                ? transport
                : new Validator(transport, settings.anchors(), require, validation, environment.clock());
        AliasResolver lookups = new AliasResolver(new DnsCache(checked, settings, environment), timeouts);
        return new AddressResolver(lookups, upstream.hosts(), environment.resolutionDelay());
    }

    private static void awaitBriefly(Future<?> preparation) {
        try {
            preparation.get(PREPARATION_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            LOG.debug("The resolver starts before it is fully prepared", e);
        }
    }

    /** The resolvers and their caches for one configuration on one network. */
    private record View(Upstream upstream, AddressResolver hosts, AddressResolver hops) {}
}
