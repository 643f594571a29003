package org.lisdiscovery.monitoring.jmx.internal;

import java.util.List;

/** The status over JMX. Karaf lets a viewer call every getter, so no getter has a side effect or gives a location. */
public interface StatusMXBean {
    /** Returns {@code ok}, {@code warning} or {@code critical}. */
    String getHealth();

    List<Finding> getFindings();

    List<Source> getSources();

    List<Call> getRecentCalls();

    long getCalls();

    long getCallsWithoutLocation();

    long getCacheHits();

    int getLookupsInFlight();

    long getCachedLocations();

    /** Returns -1 if this host has no location. */
    long getHostLocationAgeSeconds();

    /** Returns the report as JSON. An empty address stands for this host. */
    String discover(String address);

    /** Returns the report as JSON, with the location. An empty address stands for this host. */
    String locate(String address);

    void clearCaches();

    /** One item of {@code Findings}. */
    record Finding(String check, String level, String reason, String advice) {}

    /** One item of {@code Sources}. */
    record Source(String name, String gives, boolean selected, String lastResult) {}

    /** One item of {@code RecentCalls}. */
    record Call(
            String time,
            String callId,
            String caller,
            String carries,
            String outcome,
            boolean cached,
            long delayMillis,
            String reason) {}
}
