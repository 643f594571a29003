package org.lisdiscovery.ddds;

import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Deadline;
import org.osgi.annotation.versioning.ProviderType;

/** U-NAPTR resolution (RFC 4848). DNS answers are cached by their TTL, and equal queries in flight are shared. */
@ProviderType
public interface Ddds {
    /**
     * Follows a domain's NAPTR records to every URI that they offer for a service. Never blocks. The future completes by
     * the deadline, and never exceptionally.
     *
     * @param domain an absolute name
     * @param service an application service and protocol, such as {@code LIS:HELD}
     */
    CompletableFuture<Resolution> resolve(String domain, String service, Deadline deadline);

    /** Forgets every cached DNS answer: another network may have another view of the same names. */
    void forget();
}
