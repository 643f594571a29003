package org.lisdiscovery.api;

import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The optional service that finds the answering point for a location (LoST, RFC 5222).
 *
 * <p>No method blocks, and no stage completes exceptionally. Stages complete on the suite's threads, so do not block in
 * what you chain to them. Thread-safe.
 */
@ProviderType
public interface RouteFinder {
    /** Returns whether the operator has asked for routing. If not, {@link #find} gives no route. */
    boolean isEnabled();

    /**
     * Finds the route for a report's location: the one that its LIS offered, or else a LoST server's, or else the
     * operator's default. A location URI is dereferenced, but only at a server that is no more private than the address
     * that the report's LIS was found from; without a LIS, than the target's address.
     *
     * @param located from the {@link Locator}, or built around a location that a caller sent; it need not have one
     * @param service a service URN, such as {@code urn:service:sos}
     * @param deadline when the stage completes at the latest; if it has passed, a cached mapping is still found
     * @return the report with the {@linkplain Report#route() route} to use, if there is one, and with more steps. The
     *     last is of the kind {@code route}. One of the kind {@code location} says that the location could not be
     *     fetched or understood.
     */
    CompletionStage<Report> find(Report located, String service, Deadline deadline);

    /** Returns a stage that completes once the code is loaded and, if DHCP is to name a server, it has been asked. */
    CompletionStage<Void> ready();
}
