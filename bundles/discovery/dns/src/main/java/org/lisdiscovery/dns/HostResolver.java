package org.lisdiscovery.dns;

import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.osgi.annotation.versioning.ProviderType;

/** Finds a server's addresses through the configured DNS servers instead of the JVM's resolver. */
@ProviderType
public interface HostResolver {
    /**
     * Looks up A and AAAA records; an address literal is returned as it is, without a step. Never blocks. The future
     * completes by the deadline, and never exceptionally.
     */
    CompletableFuture<Addresses> addresses(String host, Deadline deadline);

    /**
     * A host name's addresses.
     *
     * @param addresses IPv4 first; empty if there are none or the lookup failed
     * @param steps what was asked and what came back
     */
    record Addresses(List<InetAddress> addresses, List<Step> steps) {}
}
