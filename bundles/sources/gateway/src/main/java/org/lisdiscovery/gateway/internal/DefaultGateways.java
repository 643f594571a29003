package org.lisdiscovery.gateway.internal;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.ConfiguredComponent;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.gateway.Gateway;
import org.lisdiscovery.gateway.Gateways;
import org.lisdiscovery.spi.AttachmentProbe;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;

/** The gateways of the system's default routes, or the configured ones. */
@Component(immediate = true, configurationPid = DefaultGateways.PID)
@Designate(ocd = GatewayConfig.class)
public final class DefaultGateways extends ConfiguredComponent<List<ConfiguredGateway>>
        implements Gateways, AttachmentProbe, Configurable {
    static final String PID = "org.lisdiscovery.gateway";

    private static final int MAX_GATEWAYS = 8;
    /** Long enough for the sources of one lookup to share one reading of the routes. */
    private static final Duration LOOKUP_MAX_AGE = Duration.ofMillis(500);

    private static final Duration PROBE_MAX_AGE = Duration.ofSeconds(10);
    private static final Duration PROBE_LIMIT = Duration.ofSeconds(3);
    private static final Comparator<DefaultRoute> PREFERENCE = Comparator.comparing(
                    (DefaultRoute route) -> route.gateway() instanceof Inet6Address)
            .thenComparingLong(DefaultRoute::metric);

    private final RouteReader routes;
    private final InterfaceReader interfaces;

    @Activate
    public DefaultGateways(Map<String, Object> properties) {
        this(properties, RouteReader.of(System.getProperty("os.name", "this system")), Interfaces::ofThisHost);
    }

    DefaultGateways(Map<String, Object> properties, RouteReader routes, InterfaceReader interfaces) {
        super(PID, GatewayConfig.class, DefaultGateways::check, properties);
        this.routes = routes;
        this.interfaces = interfaces;
    }

    private static List<ConfiguredGateway> check(GatewayConfig config) {
        if (config.addresses().length > MAX_GATEWAYS) {
            throw new BadSettingException("addresses", "list at most " + MAX_GATEWAYS + " routers");
        }
        return Settings.each("addresses", config.addresses(), ConfiguredGateway::parse);
    }

    @Override
    public List<Gateway> find(Inquiry inquiry) throws IOException, InterruptedException {
        List<ConfiguredGateway> named = configured.get();
        List<Gateway> found = named.isEmpty() ? fromRoutes(inquiry) : fromConfiguration(named, inquiry);
        List<Gateway> distinct = found.stream().distinct().toList();
        distinct.stream()
                .skip(MAX_GATEWAYS)
                .forEach(extra -> inquiry.note(
                        extra.toString(), Status.SKIPPED, "only the first " + MAX_GATEWAYS + " gateways are asked"));
        return distinct.stream().limit(MAX_GATEWAYS).toList();
    }

    private List<Gateway> fromRoutes(Inquiry inquiry) throws IOException, InterruptedException {
        List<DefaultRoute> defaults = routes.read(LOOKUP_MAX_AGE, inquiry.deadline());
        if (defaults.isEmpty()) {
            inquiry.note("gateway", Status.ABSENT, "this host has no default route through a router");
            return List.of();
        }
        Interfaces now = interfaces.read();
        List<Gateway> found = new ArrayList<>();
        for (DefaultRoute route : defaults.stream().sorted(PREFERENCE).toList()) {
            String name = now.nameOf(route.device());
            if (now.isTunnel(name)) {
                inquiry.note(describe(route.gateway(), name), Status.SKIPPED, "it is behind a VPN interface");
            } else {
                onInterface(route.gateway(), name, now, inquiry).ifPresent(found::add);
            }
        }
        return found;
    }

    private List<Gateway> fromConfiguration(List<ConfiguredGateway> named, Inquiry inquiry) {
        List<Gateway> found = new ArrayList<>();
        for (ConfiguredGateway one : named) {
            try {
                if (one.device().isPresent()) {
                    Interfaces now = interfaces.read();
                    onInterface(one.address(), now.nameOf(one.device().get()), now, inquiry)
                            .ifPresent(found::add);
                } else {
                    found.add(one.routed());
                }
            } catch (IOException e) {
                inquiry.note(IpAddresses.format(one.address()), Status.FAILED, Failures.describe(e));
            }
        }
        return found;
    }

    private static Optional<Gateway> onInterface(InetAddress router, String name, Interfaces now, Inquiry inquiry)
            throws IOException {
        Optional<Gateway> gateway = now.gateway(router, name);
        if (gateway.isEmpty()) {
            inquiry.note(describe(router, name), Status.SKIPPED, "the interface is down or has no address to ask from");
        }
        return gateway;
    }

    /** Returns the system's routes even if gateways are configured, since a configured gateway cannot show a move. */
    @Override
    public Set<String> attachment() throws IOException {
        try {
            return routes.read(PROBE_MAX_AGE, Deadline.after(PROBE_LIMIT)).stream()
                    .map(route -> "gateway " + describe(route.gateway(), route.device()))
                    .collect(Collectors.toUnmodifiableSet());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while reading the routes", e);
        }
    }

    private static String describe(InetAddress router, String device) {
        return IpAddresses.format(router) + " on " + device;
    }

    @FunctionalInterface
    interface InterfaceReader {
        Interfaces read() throws IOException;
    }
}
