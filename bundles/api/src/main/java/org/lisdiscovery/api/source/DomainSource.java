package org.lisdiscovery.api.source;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A way to learn the domain name of this host's access network (RFC 5986 §3). Domains are tried before any address.
 * Register it as a service with the {@link LisSource} properties.
 */
@ConsumerType
@FunctionalInterface
public interface DomainSource {
    /**
     * Finds the domains. This may block: it has a thread of its own, which is interrupted at the deadline, and it is
     * not called again before it has returned.
     *
     * @return the domains, best first; if there are none, {@linkplain Inquiry#note note} why
     * @throws Exception if the attempt failed; the message goes into the report
     */
    List<AccessDomain> domains(Inquiry inquiry) throws Exception;
}
