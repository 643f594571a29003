package org.lisdiscovery.sip.internal;

import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;

/** Leaves a request as it is: an ordinary one without a report, an emergency call with one that says why. */
record Unchanged(Optional<Report> report) implements Amendment {
    @Override
    public Optional<String> requestUri() {
        return Optional.empty();
    }

    @Override
    public List<String> headersToRemove() {
        return List.of();
    }

    @Override
    public List<Header> headersToAdd() {
        return List.of();
    }

    @Override
    public Optional<Body> body() {
        return Optional.empty();
    }

    @Override
    public Optional<Amendment> afterRefusal(int statusCode) {
        return Optional.empty();
    }
}
