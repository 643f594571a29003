package org.lisdiscovery.dns;

import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.dns.HostResolver.Addresses;
import org.lisdiscovery.dns.RecordResolver.Naptr;
import org.lisdiscovery.dns.RecordResolver.Srv;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Resolves the names that a SIP request is forwarded to. The methods have the contracts of {@link HostResolver} and
 * {@link RecordResolver}, but always work as with {@code dnssec = off}: an unsigned zone, an expired signature, a wrong
 * clock or a busy validator must not stop a call. They have their own cache and their own share of queries in flight.
 */
@ProviderType
public interface NextHopResolver {
    CompletableFuture<Addresses> hopAddresses(String host, Deadline deadline);

    CompletableFuture<Answer<Naptr>> hopNaptr(String name, Deadline deadline);

    CompletableFuture<Answer<Srv>> hopSrv(String name, Deadline deadline);
}
