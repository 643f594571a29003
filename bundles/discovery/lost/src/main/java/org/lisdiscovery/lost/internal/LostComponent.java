package org.lisdiscovery.lost.internal;

import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.RouteFinder;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.ddds.Ddds;
import org.lisdiscovery.dns.HostResolver;
import org.lisdiscovery.held.Held;
import org.lisdiscovery.http.Http;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.spi.LostDomains;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;

/** The {@link RouteFinder} service. Until it is configured it starts no thread and sends nothing. */
@Component(
        immediate = true,
        configurationPid = LostSettings.PID,
        service = {RouteFinder.class, Configurable.class})
@Designate(ocd = LostConfig.class)
public final class LostComponent implements RouteFinder, Configurable, AutoCloseable {
    private final Configured<LostSettings> configured =
            new Configured<>(LostSettings.PID, LostConfig.class, LostSettings::of);
    private final DhcpServers dhcp = new DhcpServers();
    private final LostContext context;
    private volatile @Nullable MappingCache mappings;

    @Activate
    public LostComponent(
            @Reference(name = "ddds") Ddds ddds,
            @Reference(name = "hosts") HostResolver hosts,
            @Reference(name = "http") Http http,
            @Reference(name = "held") Held held) {
        this(ddds, hosts, http, held, InstantSource.system());
    }

    LostComponent(Ddds ddds, HostResolver hosts, Http http, Held held, InstantSource clock) {
        context = new LostContext(
                ddds, hosts, http, held, new Pidfs(), new LostAnswerReader(clock), new Timeouts("LoST"), clock);
    }

    /** Applies a configuration to new calls, and forgets the mappings that were found under the old one. */
    @Activate
    @Modified
    public void configure(Map<String, Object> properties) {
        configured.update(properties).ifPresent(settings -> {
            dhcp.want(settings.dhcp());
            mappings = new MappingCache(context, settings);
        });
    }

    /** Stops the component. Requests that are still waiting are answered as if their deadline had come. */
    @Deactivate
    @Override
    public void close() {
        dhcp.close();
        context.timeouts().close();
    }

    @Reference(name = "dhcp", cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    public void bindDomains(LostDomains domains) {
        dhcp.bind(domains);
    }

    public void unbindDomains(LostDomains domains) {
        dhcp.unbind(domains);
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    /** A refused configuration counts as enabled, so that each call's report says why it has no route. */
    @Override
    public boolean isEnabled() {
        return configured.current().map(LostSettings::isEnabled).orElse(true);
    }

    @Override
    public CompletionStage<Report> find(Report located, String service, Deadline deadline) {
        MappingCache current = mappings;
        String urn = service.toLowerCase(Locale.ROOT);
        if (current == null) {
            String refusal = configured.state().refusal().orElse("it is still starting");
            return none(located, Status.FAILED, "no usable configuration: " + refusal);
        }
        if (!current.settings.isEnabled()) {
            return none(located, Status.SKIPPED, "routing is off: set servers, dhcp or default.route");
        }
        if (!LostAnswerReader.SERVICE.matcher(urn).matches()) {
            return none(located, Status.FAILED, "the service is not a URN such as urn:service:sos");
        }
        DhcpServers.Discovered local = dhcp.known();
        // The servers from DHCP come first (RFC 6881 ED-51).
        List<LostServer> servers = Stream.concat(local.servers().stream(), current.settings.servers().stream())
                .toList();
        return new RouteDecision(context, current, located, urn)
                .run(servers, local.steps(), deadline)
                .minimalCompletionStage();
    }

    @Override
    public CompletionStage<Void> ready() {
        return CompletableFuture.allOf(dhcp.asked()).exceptionally(failure -> null);
    }

    private static CompletionStage<Report> none(Report located, Status status, String why) {
        return CompletableFuture.completedFuture(located.toBuilder()
                .route(null)
                .step(new Step(RouteDecision.STEP, LostSettings.PID, status, why))
                .build());
    }
}
