package org.lisdiscovery.api.zone;

import java.time.Duration;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** Checks the records with which an access network publishes its LIS (RFC 7216 §4.8). Thread-safe. */
@ProviderType
public interface ZoneChecker {
    /**
     * Walks a network's reverse names, and sends one request to each LIS that they name. Blocks until that is done.
     *
     * @param network in CIDR form
     * @param maxNames how many names may be looked up, from 100 to 100000; a network that needs more is sampled
     * @param limit how long all of it may take
     * @param progress is told how far the check is, on the calling thread and about once a second at most
     * @throws IllegalArgumentException if {@code network} is no access network, or {@code maxNames} is out of range
     */
    ZoneReport check(String network, int maxNames, Duration limit, Consumer<String> progress)
            throws InterruptedException;
}
