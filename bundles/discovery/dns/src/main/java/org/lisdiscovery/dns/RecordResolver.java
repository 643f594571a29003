package org.lisdiscovery.dns;

import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Deadline;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Looks up the records that lead to a service. Aliases are followed, answers are cached by their TTL, and equal queries
 * in flight are shared.
 *
 * <p>A lookup never blocks. Its future completes by the deadline, never exceptionally, and on a thread that must not be
 * held up. A query that misses the deadline goes on, and fills the cache. Names are absolute and in zone-file syntax.
 */
@ProviderType
public interface RecordResolver {
    CompletableFuture<Answer<Naptr>> naptr(String name, Deadline deadline);

    CompletableFuture<Answer<Srv>> srv(String name, Deadline deadline);

    /** Forgets every cached answer, and reads the system's servers again before it returns. */
    void forget();

    /**
     * A NAPTR record (RFC 3403 §4.1). Its strings have one character for each octet, without escapes.
     *
     * @param replacement a name in lower case; {@code .} if there is none
     */
    record Naptr(int order, int preference, String flags, String service, String regexp, String replacement) {}

    /**
     * An SRV record (RFC 2782).
     *
     * @param target a name in lower case; {@code .} if the service is decidedly not offered
     */
    record Srv(int priority, int weight, int port, String target) {}
}
