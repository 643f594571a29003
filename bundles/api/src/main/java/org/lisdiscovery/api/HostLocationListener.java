package org.lisdiscovery.api;

import org.osgi.annotation.versioning.ConsumerType;

/** Register one as a service to hear when this host's location is found, changes or is lost. */
@ConsumerType
@FunctionalInterface
public interface HostLocationListener {
    /**
     * Receives the new state; a listener that is registered later first receives the current one. Calls come one at a
     * time, and a listener that is slow skips to the latest state.
     *
     * @param report has no location if the previous one must no longer be used, as after a move to another network
     */
    void hostLocationChanged(Report report);
}
