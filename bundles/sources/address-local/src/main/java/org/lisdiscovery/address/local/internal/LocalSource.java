package org.lisdiscovery.address.local.internal;

import java.util.List;
import java.util.concurrent.Callable;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.AddressSource;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.api.source.LisSource;
import org.lisdiscovery.api.source.Proximity;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.LocalAddress;
import org.osgi.service.component.annotations.Component;

/** The addresses of the interfaces that are up, without loopback and link-local ones; tunnels last (RFC 7216 §4.1). */
@Component
@LisSource(name = "local", proximity = Proximity.INTERFACE)
public final class LocalSource implements AddressSource {
    private final Callable<List<LocalAddress>> interfaces;

    public LocalSource() {
        this(LocalAddress::list);
    }

    LocalSource(Callable<List<LocalAddress>> interfaces) {
        this.interfaces = interfaces;
    }

    @Override
    public List<HostAddress> addresses(Inquiry inquiry) throws Exception {
        List<LocalAddress> found = interfaces.call();
        if (found.isEmpty()) {
            inquiry.note("interfaces", Step.Status.ABSENT, "none has an address beyond loopback and link-local");
        }
        for (LocalAddress local : found) {
            String remark = switch (local.role()) {
                case ACCESS -> "";
                case GUESTS -> " (a bridge for containers or virtual machines, so it is tried last)";
                case VPN -> " (a tunnel, so it is tried last)";
            };
            inquiry.note(local.interfaceName(), Step.Status.OK, IpAddresses.format(local.address()) + remark);
        }
        return found.stream()
                .map(local -> HostAddress.of(local.address(), local.address()))
                .distinct()
                .toList();
    }
}
