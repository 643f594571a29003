package org.lisdiscovery.address.natpmp.internal;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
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
import org.lisdiscovery.common.query.UdpSocket;
import org.lisdiscovery.gateway.Gateway;
import org.lisdiscovery.gateway.GatewayPoll;
import org.lisdiscovery.gateway.Gateways;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;

/**
 * Asks the gateways with NAT-PMP. It ranks first among the gateway protocols, since it takes one packet and leaves no
 * state on the router.
 */
@Component(immediate = true, configurationPid = NatPmpSource.PID, property = "service.ranking:Integer=300")
@Designate(ocd = NatPmpConfig.class)
@LisSource(name = "natpmp", proximity = Proximity.GATEWAY)
public final class NatPmpSource extends ConfiguredComponent<NatPmpSource.Options>
        implements AddressSource, Configurable {
    static final String PID = "org.lisdiscovery.natpmp";

    private final Gateways gateways;

    @Activate
    public NatPmpSource(@Reference(name = "gateways") Gateways gateways, Map<String, Object> properties) {
        super(PID, NatPmpConfig.class, Options::new, properties);
        this.gateways = gateways;
    }

    @Override
    public List<HostAddress> addresses(Inquiry inquiry) throws IOException, InterruptedException {
        Options options = configured.get();
        return GatewayPoll.ask("natpmp", gateways.find(inquiry), inquiry, (gateway, deadline) -> {
            if (gateway.address() instanceof Inet6Address) {
                inquiry.note(gateway.toString(), Status.SKIPPED, "NAT-PMP is for IPv4 only");
                return List.of();
            }
            return List.of(ask(gateway, options.port(), deadline.atMost(options.timeout())));
        });
    }

    private static InetAddress ask(Gateway gateway, int port, Deadline deadline)
            throws IOException, InterruptedException {
        InetSocketAddress server = new InetSocketAddress(gateway.address(), port);
        try (UdpSocket socket = UdpSocket.connect(gateway.local(), server)) {
            return socket.exchange(
                    () -> socket.send(NatPmpCodec.request(), server),
                    deadline,
                    packet -> NatPmpCodec.read(packet.bytes()));
        }
    }

    record Options(int port, Duration timeout) {
        Options(NatPmpConfig config) {
            this(
                    Settings.inRange("port", config.port(), 1, 65_535),
                    Settings.millis("timeout.millis", config.timeout_millis(), 50, 60_000));
        }
    }
}
