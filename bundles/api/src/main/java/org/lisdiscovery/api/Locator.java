package org.lisdiscovery.api;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service that finds a target's LIS (RFC 5986, RFC 7216) and asks it for the location (RFC 5985).
 *
 * <p>No method blocks, and no stage completes exceptionally: a failure is a {@link Report} that says what went wrong.
 * Stages complete on the suite's threads, so do not block in what you chain to them. Concurrent lookups of one target
 * share their requests. Thread-safe.
 */
@ProviderType
public interface Locator {
    /**
     * Locates a target for a call that is waiting. If a usable location is cached, the LIS gets a short time to give a
     * fresher one; otherwise the lookup gets the full deadline. Both times are configured.
     */
    CompletionStage<Report> locate(Target target);

    /** Locates a target, and waits no longer than {@code limit} instead of the configured deadline. */
    CompletionStage<Report> locate(Target target, Duration limit);

    /** As {@link #locate(Target)}, for a call that has {@code waited} in queues, which counts against its deadline. */
    default CompletionStage<Report> locateAfter(Target target, Duration waited) {
        return locate(target);
    }

    /**
     * Asks only the location sources, as a LIS does: never the site, discovery or another LIS. The outcome is
     * {@code LOCATED}; {@code NOT_FOUND} if every source says that the caller is not in its networks (HELD's
     * {@code notLocatable}); {@code NO_LOCATION} if a source failed, was late or warned, so that asking again may help
     * ({@code locationUnknown}); or {@code NOT_TRIED} if no source is installed.
     */
    default CompletionStage<Report> locateBySources(Target caller, Duration limit) {
        return CompletableFuture.completedFuture(
                Report.builder(caller, Outcome.NOT_TRIED).build());
    }

    /** Returns how long {@link #locate(Target)} takes at most, if that is known. */
    default Optional<Duration> deadline() {
        return Optional.empty();
    }

    /** Finds which LIS is named for a target, within {@code limit}. Sends no HELD request. */
    CompletionStage<Report> discover(Target target, Duration limit);

    /** Asks every address source for this host's addresses, within {@code limit}. */
    CompletionStage<Report> addresses(Duration limit);

    /**
     * Returns a stage that completes once a first call would be served as quickly as later ones: the code is loaded,
     * and if this host is located in the background, the first attempt has ended.
     */
    CompletionStage<Void> ready();
}
