package org.lisdiscovery.spi;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.osgi.annotation.versioning.ProviderType;

/** The locator's state. Only {@link #forecast} may send a packet, and only to a location source. */
@ProviderType
public interface LocatorStatus {
    /** Returns the installed sources in order of precedence, those of locations first, then those of domains. */
    List<Source> sources();

    Host host();

    /** Returns how long a call waits at most, unless there has never been a usable configuration. */
    Optional<Duration> deadline();

    int lookupsInFlight();

    long cachedLocations();

    /**
     * Tells what a call's lookup would come to, without a DNS query or a HELD request. The location sources are asked. The
     * outcome is {@code FOUND} if the call would ask a LIS, and {@code NOT_TRIED} if only a discovery could tell.
     *
     * @param discovered the caller's latest discovery, if there has been one
     */
    CompletionStage<Report> forecast(Target caller, Optional<Report> discovered, Duration limit);

    /** Forgets every location, DNS answer and failing LIS. Background work on this host starts again at once. */
    void clearCaches();

    /**
     * An installed source.
     *
     * @param name what reports call it
     * @param gives such as {@code location}, {@code domain} or {@code gateway address}
     * @param selected whether the configuration lets it be used
     * @param lastResult what its latest finished call came to, such as an address or "no answer in time"
     */
    record Source(String name, String gives, boolean selected, Optional<String> lastResult) {}

    /**
     * What is known about this host.
     *
     * @param background whether it is located in the background
     * @param report the latest state, which may hold the location; it has a LIS only if that is verified
     * @param fetched when the LIS sent the location that a call could use now; empty if there is none
     */
    record Host(boolean background, Optional<Report> report, Optional<Instant> fetched) {}
}
