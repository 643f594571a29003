package org.lisdiscovery.address.pcp.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.AddressSource;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.api.source.LisSource;
import org.lisdiscovery.api.source.Proximity;
import org.lisdiscovery.common.config.ConfiguredComponent;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.gateway.Gateway;
import org.lisdiscovery.gateway.GatewayPoll;
import org.lisdiscovery.gateway.Gateways;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;

/** Asks the gateways with PCP. */
@Component(immediate = true, configurationPid = PcpSource.PID, property = "service.ranking:Integer=200")
@Designate(ocd = PcpConfig.class)
@LisSource(name = "pcp", proximity = Proximity.GATEWAY)
public final class PcpSource extends ConfiguredComponent<PcpSource.Options> implements AddressSource, Configurable {
    static final String PID = "org.lisdiscovery.pcp";

    private final SecureRandom random = new SecureRandom();
    private final Gateways gateways;

    @Activate
    public PcpSource(@Reference(name = "gateways") Gateways gateways, Map<String, Object> properties) {
        this(gateways, properties, InstantSource.system());
    }

    PcpSource(Gateways gateways, Map<String, Object> properties, InstantSource clock) {
        super(PID, PcpConfig.class, config -> new Options(config, clock), properties);
        this.gateways = gateways;
    }

    @Override
    public List<HostAddress> addresses(Inquiry inquiry) throws IOException, InterruptedException {
        Options options = configured.get();
        List<Gateway> found = gateways.find(inquiry);
        options.refusals().keepOnly(found);
        return GatewayPoll.ask("pcp", found, inquiry, (gateway, deadline) -> ask(gateway, options, deadline, inquiry));
    }

    private List<InetAddress> ask(Gateway gateway, Options options, Deadline deadline, Inquiry inquiry)
            throws IOException, InterruptedException {
        Optional<String> standing = options.refusals().standing(gateway);
        if (standing.isPresent()) {
            inquiry.note(gateway.toString(), Status.SKIPPED, standing.get());
            return List.of();
        }
        MapCodec.Response response =
                new TrialMapping(gateway, options.port(), random, inquiry).run(options.timeout(), deadline);
        if (response instanceof MapCodec.Refused refused) {
            options.refusals().add(gateway, refused);
            throw new ProtocolException(refused.reason());
        }
        return List.of(((MapCodec.Mapped) response).external());
    }

    /** A new configuration may name another server, so each configuration starts with no remembered refusals. */
    record Options(int port, Duration timeout, RefusalCache refusals) {
        Options(PcpConfig config, InstantSource clock) {
            this(
                    Settings.inRange("port", config.port(), 1, 65_535),
                    Settings.millis("timeout.millis", config.timeout_millis(), 50, 60_000),
                    new RefusalCache(clock));
        }
    }
}
