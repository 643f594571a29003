package org.lisdiscovery.http;

import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Deadline;
import org.osgi.annotation.versioning.ProviderType;

/**
 * An HTTP/1.1 client that applies the operator's rules on whom to connect to, whom to trust and who gets credentials.
 * It never uses a proxy. No method blocks; each future completes by its deadline, and never exceptionally. Futures
 * complete on a few shared threads, so their callbacks must not block either.
 */
@ProviderType
public interface Http {
    /**
     * Sends a request, and follows redirects with the same method and body. The request may reach the server twice, so
     * it must be idempotent. Cancelling the future closes the connection.
     */
    CompletableFuture<HttpResult> send(HttpQuery query, Deadline deadline);

    /** Loads the trust anchors now and after each new configuration, so that no request waits for them. It may fail. */
    CompletableFuture<?> loadTrust();
}
