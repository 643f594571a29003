package org.lisdiscovery.status;

import java.util.List;
import java.util.concurrent.CompletionStage;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.source.PlaceDirectory;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The suite's status, as an operator sees it. This service works whichever other services are running. Reading the
 * status sends no packet, never blocks, and gives no location or location URI. Thread-safe.
 */
@ProviderType
public interface SuiteStatus {
    /** The media type of {@link #metrics()}. */
    String METRICS_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    Health health();

    /** Returns the installed sources in order of precedence; none while the locator is not running. */
    List<SourceState> sources();

    /** Returns the directories that have something configured. Unlike all else here, they show locations. */
    List<PlaceDirectory> directories();

    /** Returns the latest emergency calls, newest first. */
    List<RecentCall> calls();

    /** Returns the first registered phones, by user, that an emergency call would not locate. */
    PhoneList phones(int limit);

    Totals totals();

    /** Returns the metrics in Prometheus text format. */
    String metrics();

    /**
     * Adds to a lookup the route that a call to {@code urn:service:sos} would get, if routing is on. Unlike the methods
     * above, this may send packets.
     */
    CompletionStage<Report> withRoute(CompletionStage<Report> lookup, Deadline deadline);

    /**
     * Forgets every location, DNS answer and failing LIS. If this host is located in the background, it is located
     * again.
     *
     * @throws IllegalStateException if the locator is not running
     */
    void clearCaches();
}
