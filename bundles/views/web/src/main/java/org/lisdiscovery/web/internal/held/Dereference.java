package org.lisdiscovery.web.internal.held;

import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.XmlReader;
import org.lisdiscovery.web.internal.http.Refusal;
import org.lisdiscovery.web.internal.http.Reply;
import org.lisdiscovery.web.internal.http.Request;

/** Serves the location behind one of our URIs (RFC 6753). */
public final class Dereference {
    private static final String PIDF = "application/pidf+xml";
    /** RFC 6753 §3.2. */
    private static final Wanted BY_GET = new Wanted(List.of(LocationType.GEODETIC, LocationType.CIVIC), false);

    private final LocationStore store;
    private final XmlReader xml;

    public Dereference(LocationStore store, XmlReader xml) {
        this.store = store;
        this.xml = xml;
    }

    public Reply get(Request request) {
        Location.Value value = find(request);
        return prefersPidf(request) ? Reply.ok(PIDF, value.pidf()) : reply(request, value, BY_GET);
    }

    public Reply post(Request request) {
        Location.Value value = find(request);
        try {
            LocationRequest question = LocationRequest.read(request, xml);
            if (!question.identifiers().isEmpty()) {
                throw new HeldError("requestError", "a location URI stands for one device, so <device> is not allowed");
            }
            Wanted wanted = question.wanted();
            wanted.insistOn(LocationType.URI, false, "a location URI leads to no other (RFC 6753)");
            return reply(request, value, wanted);
        } catch (HeldError error) {
            return Messages.error(error);
        }
    }

    private Location.Value find(Request request) {
        return store.find(request.lastSegment())
                .orElseThrow(() -> new Refusal(404, "not-found", "this location URI has expired, or never was one"));
    }

    private Reply reply(Request request, Location.Value value, Wanted wanted) {
        Pidf pidf = Selection.of(Optional.of(value), wanted, xml)
                .orElseThrow(() -> new Refusal(404, "not-found", "the document holds no location"));
        return prefersPidf(request)
                ? Reply.ok(PIDF, pidf.xml())
                : Messages.response(Optional.empty(), Optional.of(pidf), "");
    }

    private static boolean prefersPidf(Request request) {
        return request.quality(PIDF) > request.quality(Messages.MEDIA_TYPE);
    }
}
