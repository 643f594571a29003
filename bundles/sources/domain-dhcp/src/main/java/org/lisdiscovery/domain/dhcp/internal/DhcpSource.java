package org.lisdiscovery.domain.dhcp.internal;

import java.io.IOException;
import java.net.SocketException;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.AccessDomain;
import org.lisdiscovery.api.source.DomainSource;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.api.source.LisSource;
import org.lisdiscovery.api.source.Proximity;
import org.lisdiscovery.common.config.ConfiguredComponent;
import org.lisdiscovery.spi.LostDomains;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;

/** Learns names from DHCP, on every interface. */
@Component(immediate = true, configurationPid = DhcpSource.PID)
@Designate(ocd = DhcpConfig.class)
@LisSource(name = "dhcp", proximity = Proximity.INTERFACE)
public final class DhcpSource extends ConfiguredComponent<DhcpOptions>
        implements DomainSource, LostDomains, Configurable {
    static final String PID = "org.lisdiscovery.dhcp";

    private static final int MAX_INTERFACES = 16;

    private final SecureRandom random = new SecureRandom();
    /** One lookup at a time: a second would find the client port taken, as if by the host's DHCP client. */
    private final Lock oneAtATime = new ReentrantLock();

    private final Links links;
    private final InstantSource clock;

    @Activate
    public DhcpSource(Map<String, Object> properties) {
        this(properties, Link::list, InstantSource.system());
    }

    DhcpSource(Map<String, Object> properties, Links links, InstantSource clock) {
        super(PID, DhcpConfig.class, DhcpOptions::new, properties);
        this.links = links;
        this.clock = clock;
    }

    @Override
    public List<AccessDomain> domains(Inquiry inquiry) throws IOException, InterruptedException {
        return lookUp(List.of(NameOption.ACCESS_DOMAIN, NameOption.DOMAIN_NAME), inquiry).stream()
                .sorted(Comparator.comparing(DhcpLookup.Found::option))
                .map(found -> new AccessDomain(
                        found.name(),
                        found.option() == NameOption.ACCESS_DOMAIN
                                ? AccessDomain.Kind.ACCESS_NETWORK
                                : AccessDomain.Kind.ALTERNATIVE,
                        Optional.of(found.via())))
                .toList();
    }

    @Override
    public List<String> lostDomains(Inquiry inquiry) throws IOException, InterruptedException {
        return lookUp(List.of(NameOption.LOST_SERVER), inquiry).stream()
                .map(DhcpLookup.Found::name)
                .distinct()
                .toList();
    }

    private List<DhcpLookup.Found> lookUp(List<NameOption> wanted, Inquiry inquiry)
            throws IOException, InterruptedException {
        DhcpOptions options = configured.get();
        if (!oneAtATime.tryLock(inquiry.deadline().timeoutMillis(), TimeUnit.MILLISECONDS)) {
            throw new IOException("another DHCP inquiry took all the time");
        }
        try {
            List<Link> chosen = choose(options.interfaces(), inquiry);
            return new DhcpLookup(options, wanted, inquiry, clock.instant(), random).run(chosen);
        } finally {
            oneAtATime.unlock();
        }
    }

    private List<Link> choose(List<String> named, Inquiry inquiry) throws SocketException {
        List<Link> found = links.list(named);
        named.stream()
                .filter(name -> found.stream().noneMatch(link -> link.name().equals(name)))
                .forEach(name -> inquiry.note(name, Status.SKIPPED, "no such interface is up with an address"));
        if (named.isEmpty() && found.isEmpty()) {
            inquiry.note("interfaces", Status.ABSENT, "none is up with an address");
        }
        if (found.size() > MAX_INTERFACES) {
            inquiry.note(
                    "interfaces",
                    Status.SKIPPED,
                    "only the first " + MAX_INTERFACES + " of " + found.size() + " are used; set 'interfaces' in "
                            + PID);
        }
        return found.stream().limit(MAX_INTERFACES).toList();
    }

    @FunctionalInterface
    interface Links {
        List<Link> list(List<String> named) throws SocketException;
    }
}
