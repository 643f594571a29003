package org.lisdiscovery.ddds;

import java.net.URI;
import java.util.List;
import org.lisdiscovery.api.Step;

/**
 * Where a domain's NAPTR records lead.
 *
 * @param status why there are no URIs, if there are none
 * @param uris in the order in which they are to be tried, without repeats
 * @param steps a {@code naptr} step for each name that was asked, and one for each record that was passed over
 */
public record Resolution(Status status, List<URI> uris, List<Step> steps) {
    public Resolution {
        uris = List.copyOf(uris);
        steps = List.copyOf(steps);
    }

    /** How a resolution ended. */
    public enum Status {
        FOUND,
        NO_SUCH_NAME,
        /** The name exists, but no usable record leads to the service. */
        NO_RECORD,
        SERVER_FAILED,
        NO_ANSWER,
        /** DNSSEC showed the answer to be forged, or it is unsigned where signatures are required. */
        UNTRUSTED;

        /** Returns whether the lookup failed, so that it is unknown whether a record exists. */
        public boolean isFailure() {
            return this == SERVER_FAILED || this == NO_ANSWER || this == UNTRUSTED;
        }
    }
}
