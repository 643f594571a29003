package org.lisdiscovery.itests.faults;

import java.util.concurrent.Callable;

/**
 * Something that goes wrong for a while.
 *
 * @param reason a pattern for what the log must say of a call that it has cost the location; empty if it costs none
 */
record Fault(String name, String reason, Callable<Fault.Begun> begin) {
    boolean costsLocations() {
        return !reason.isEmpty();
    }

    /**
     * A fault that is under way.
     *
     * @param met whether the product has run into it, as seen from the faulty side
     */
    record Begun(Callable<Boolean> met, Action end) {}

    interface Action {
        void run() throws Exception;
    }
}
