package org.lisdiscovery.held;

import java.net.URI;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.http.Reach;
import org.osgi.annotation.versioning.ProviderType;

/** The HELD client. No method blocks; each future completes by its deadline, and never exceptionally. */
@ProviderType
public interface Held {
    /** Asks a LIS for a location, by value and by reference, in time for emergency routing (RFC 5985, RFC 6155). */
    CompletableFuture<HeldAnswer> request(HeldQuery query, Deadline deadline);

    /** Fetches the location behind a location URI (RFC 6753). The steps show no more of the URI than its host. */
    CompletableFuture<HeldAnswer> dereference(URI locationUri, Reach reach, Deadline deadline);
}
