package org.lisdiscovery.spi;

import java.util.Optional;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Target;

/** A service that serves a location under a URI (RFC 6753), so that a proxy need not add a body (RFC 3261 §16.6). */
@FunctionalInterface
public interface LocationPublisher {
    /** Returns a new, short-lived reference; or nothing, if there is no public address or no room. Never blocks. */
    Optional<Location.Reference> publish(Location.Value value, Target whose);
}
