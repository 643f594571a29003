package org.lisdiscovery.lost.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Lis;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.http.Reach;
import org.lisdiscovery.pidf.BadDocumentException;
import org.lisdiscovery.pidf.Pidf;

/** Gets the PIDF-LO of a report's location, for a LoST request. */
record LocationFetcher(LostContext context) {
    private static final int MAX_URIS = 2;

    /** Reads the value, or else dereferences a URI (RFC 6753). */
    CompletableFuture<Optional<Pidf>> of(Report report, Deadline deadline, Consumer<List<Step>> steps) {
        Optional<Pidf> held = report.location().flatMap(this::read);
        if (held.isPresent() || deadline.hasPassed()) {
            return completedFuture(held);
        }
        List<URI> uris = report.location().flatMap(Location::reference).stream()
                .flatMap(reference -> reference.uris().stream())
                .filter(uri -> String.valueOf(uri.getScheme()).matches("(?i)https?"))
                .sorted(Comparator.comparing(uri -> !uri.getScheme().equalsIgnoreCase("https")))
                .limit(MAX_URIS)
                .toList();
        // A URI that the caller supplied gets half the time, so that a hanging one leaves time for the next location.
        Deadline fetched = report.lis().isPresent()
                ? deadline
                : Deadline.after(deadline.remaining().dividedBy(2));
        return new StaggeredAttempts(context.timeouts(), fetched.remaining().dividedBy(2))
                .first(
                        uris,
                        uri -> context.held()
                                .dereference(uri, reach(report), fetched)
                                .thenApply(answer -> {
                                    steps.accept(answer.steps());
                                    return answer.location().flatMap(this::read);
                                }));
    }

    /** Whoever supplied a location URI may make us connect only to what they could reach themselves. */
    static Reach reach(Report report) {
        Lis lis = report.lis().orElse(null);
        if (lis != null) {
            return lis.address()
                    .map(Reach::from)
                    .orElse(lis.domain().isPresent() ? Reach.LOCAL_NETWORK : Reach.CONFIGURED);
        }
        // The unspecified address stands for a caller whose address is unknown.
        return report.target()
                .address()
                .map(address -> address.isAnyLocalAddress() ? new Reach(Scope.PUBLIC, false) : Reach.from(address))
                .orElse(Reach.LOCAL_NETWORK);
    }

    private Optional<Pidf> read(Location location) {
        try {
            return location.value()
                    .map(value -> context.pidfs().read(value.pidf()))
                    .filter(pidf -> pidf.civic().isPresent() || pidf.shape().isPresent());
        } catch (BadDocumentException e) {
            return Optional.empty();
        }
    }
}
