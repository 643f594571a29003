package org.lisdiscovery.held;

import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.api.Step;

/**
 * The result of a location request.
 *
 * @param status tells discovery what to do next
 * @param location present exactly if the status is {@link Status#LOCATED}
 * @param route the answering point for {@code urn:service:sos}, if the LIS offered one; never to be cached (RFC 7840
 *     §4)
 * @param steps what happened, ending in a {@code held} step whose subject is the LIS
 * @param advice which setting would make this LIS usable, if one would
 */
public record HeldAnswer(
        Status status, Optional<Location> location, Optional<Route> route, List<Step> steps, Optional<String> advice) {
    public HeldAnswer {
        steps = List.copyOf(steps);
    }

    public HeldAnswer(Status status, Optional<Location> location, Optional<Route> route, List<Step> steps) {
        this(status, location, route, steps, Optional.empty());
    }

    public HeldAnswer withAdvice(String text) {
        return new HeldAnswer(status, location, route, steps, Optional.of(text));
    }

    /** The answers that call for different next steps (RFC 5986 §2). */
    public enum Status {
        LOCATED,
        /** The LIS does not serve this target: go on to the next name. */
        NOT_LOCATABLE,
        /** Any other HELD error, or an answer without a location: the LIS is there, but has nothing to give now. */
        NO_LOCATION,
        /** The answer did not echo the caller's identity, so it may be about somebody else and has been thrown away. */
        NOT_THE_TARGET,
        /** The server is there, and turns down this request with a 4xx status. */
        REFUSED,
        /** No HELD message came back, or the request was not allowed. */
        FAILED
    }
}
