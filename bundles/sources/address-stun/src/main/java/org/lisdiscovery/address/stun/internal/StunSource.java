package org.lisdiscovery.address.stun.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.AddressSource;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.api.source.LisSource;
import org.lisdiscovery.api.source.Proximity;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.ConfiguredComponent;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.dns.HostResolver;
import org.lisdiscovery.dns.RecordResolver;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;

/** This host's addresses as the configured STUN servers see them. No thread or socket is kept between lookups. */
@Component(
        immediate = true,
        configurationPid = StunSource.PID,
        service = {AddressSource.class, Configurable.class})
@Designate(ocd = StunConfiguration.class)
@LisSource(name = "stun", proximity = Proximity.INTERNET)
public final class StunSource extends ConfiguredComponent<List<HostPort>> implements AddressSource, Configurable {
    static final String PID = "org.lisdiscovery.stun";
    private static final int MAX_SERVERS = 8;
    private static final Duration GRACE_PERIOD = Duration.ofMillis(300);

    private final ServerFinder finder;
    private final Duration gracePeriod;

    @Activate
    public StunSource(
            @Reference(name = "hosts") HostResolver hosts,
            @Reference(name = "records") RecordResolver records,
            Map<String, Object> properties) {
        this(new ServerFinder(hosts, records, new Random()), GRACE_PERIOD, properties);
    }

    StunSource(ServerFinder finder, Duration gracePeriod, Map<String, Object> properties) {
        super(PID, StunConfiguration.class, StunSource::check, properties);
        this.finder = finder;
        this.gracePeriod = gracePeriod;
    }

    @Override
    public List<HostAddress> addresses(Inquiry inquiry) throws IOException, InterruptedException {
        List<HostPort> servers = configured.get();
        if (servers.isEmpty()) {
            inquiry.note(
                    "stun",
                    Step.Status.SKIPPED,
                    "no STUN server is configured: set servers in " + PID + ", or use --stun HOST[:PORT]");
            return List.of();
        }
        return new StunLookup(inquiry).run(servers, finder, gracePeriod);
    }

    private static List<HostPort> check(StunConfiguration keys) {
        List<HostPort> listed = Settings.each("servers", keys.servers(), HostPort::parse).stream()
                .distinct()
                .toList();
        if (listed.size() > MAX_SERVERS) {
            throw new BadSettingException("servers", listed.size() + " are too many: list at most " + MAX_SERVERS);
        }
        for (HostPort server : listed) {
            if (server.port().orElse(1) == 0
                    || !server.address().map(ServerFinder::mayAsk).orElse(true)) {
                throw new BadSettingException(
                        "servers", "'" + server + "' is not an address and port that a server can have");
            }
        }
        return listed;
    }
}
