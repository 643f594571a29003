package org.lisdiscovery.sip.internal.defaults;

import java.net.InetAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Configured;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.net.Network;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/** The default location of some networks. There is one of these for each factory configuration. */
// Components start in the order of their names. These must be there before the service that waiting calls are given to.
@Component(
        name = "org.lisdiscovery.sip.default.location",
        immediate = true,
        configurationPid = NetworkDefault.FACTORY_PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        service = {NetworkDefault.class, Configurable.class})
@Designate(ocd = NetworkDefaultConfiguration.class, factory = true)
public final class NetworkDefault implements Configurable {
    static final String FACTORY_PID = "org.lisdiscovery.default.location";

    private final Configured<Area> configured;

    @Activate
    public NetworkDefault(Map<String, Object> properties) {
        String pid = String.valueOf(properties.getOrDefault("service.pid", FACTORY_PID));
        configured = new Configured<>(pid, NetworkDefaultConfiguration.class, NetworkDefault::check);
        configure(properties);
    }

    @Modified
    public void configure(Map<String, Object> properties) {
        configured.update(properties);
    }

    @Override
    public State configuration() {
        return configured.state();
    }

    /** Returns the place, with the narrowest of its networks that holds the address. */
    Optional<Match> match(InetAddress address) {
        return configured
                .current()
                .flatMap(area -> area.networks().stream()
                        .filter(network -> network.contains(address))
                        .max(Comparator.comparingInt(Network::prefixLength))
                        .map(network -> new Match(
                                network, area.place(), configured.state().pid())));
    }

    private static Area check(NetworkDefaultConfiguration keys) {
        List<Network> networks = Settings.each("networks", keys.networks(), Network::parse);
        if (networks.isEmpty()) {
            throw new BadSettingException("networks", "list at least one, such as 192.168.1.0/24");
        }
        DefaultPlace place = new PlaceKeys(
                        "", keys.file(), keys.civic(), keys.latitude(), keys.longitude(), keys.radius_metres())
                .read()
                .orElseThrow(() -> new BadSettingException(
                        "file", "there is no location: set file, civic, or latitude and longitude"));
        return new Area(networks, place);
    }

    record Match(Network network, DefaultPlace place, String pid) {}

    private record Area(List<Network> networks, DefaultPlace place) {}
}
