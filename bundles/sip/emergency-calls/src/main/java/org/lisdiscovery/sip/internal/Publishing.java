package org.lisdiscovery.sip.internal;

import java.net.URI;
import java.util.Optional;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.spi.LocationPublisher;

/** Gets a URI of our own for a location that is held only by value. */
final class Publishing {
    private Publishing() {}

    /** Returns nothing if there is no publisher, or it gives no URI that can be sent. */
    static Optional<URI> publish(EmergencyRequest call, Location location, Report.Builder report) {
        LocationPublisher publisher = call.publisher().orElse(null);
        Location.Value value = location.value().orElse(null);
        if (publisher == null || value == null) {
            return Optional.empty();
        }
        try {
            Optional<Location.Reference> published =
                    publisher.publish(value, call.caller().target());
            Optional<URI> uri = published.flatMap(call::usableUri);
            if (uri.isPresent()) {
                report.step(step(Status.OK, "this server serves the location under a URI of its own"));
            } else if (published.isPresent()) {
                report.step(step(Status.FAILED, "our own URI expires too soon, or is unfit for a SIP header"));
            } else {
                report.step(step(Status.SKIPPED, "the publisher has no public address, or no room"));
            }
            return uri;
        } catch (Throwable e) {
            // Errors are caught too: a bundle that is being updated throws them. The message might quote a location.
            report.step(step(Status.FAILED, "failed with " + e.getClass().getSimpleName()));
            return Optional.empty();
        }
    }

    private static Step step(Status status, String result) {
        return new Step("publish", "reference", status, result);
    }
}
