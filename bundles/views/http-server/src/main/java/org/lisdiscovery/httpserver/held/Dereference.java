package org.lisdiscovery.httpserver.held;

import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.httpserver.HttpError;
import org.lisdiscovery.httpserver.WebRequest;
import org.lisdiscovery.httpserver.WebResponse;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.XmlReader;

/** Serves the location behind one of our URIs (RFC 6753). */
public final class Dereference {
    private static final String PIDF = "application/pidf+xml";
    /** The location types that a GET stands for (RFC 6753 §3.2). */
    private static final RequestedTypes BY_GET =
            new RequestedTypes(List.of(LocationType.GEODETIC, LocationType.CIVIC), false);

    private final LocationStore store;
    private final XmlReader xml;

    public Dereference(LocationStore store, XmlReader xml) {
        this.store = store;
        this.xml = xml;
    }

    public WebResponse get(WebRequest request) {
        Location.Value value = find(request);
        return prefersPidf(request) ? WebResponse.ok(PIDF, value.pidf()) : reply(request, value, BY_GET);
    }

    public WebResponse post(WebRequest request) {
        Location.Value value = find(request);
        try {
            LocationRequest question = LocationRequest.read(request, xml);
            if (!question.identifiers().isEmpty()) {
                throw new HeldError("requestError", "a location URI stands for one device, so <device> is not allowed");
            }
            RequestedTypes wanted = question.wanted();
            wanted.requireIfExact(LocationType.URI, false, "a location URI leads to no other (RFC 6753)");
            return reply(request, value, wanted);
        } catch (HeldError error) {
            return HeldMessages.error(error);
        }
    }

    private Location.Value find(WebRequest request) {
        return store.find(request.lastSegment())
                .orElseThrow(() -> new HttpError(404, "not-found", "this location URI has expired, or never was one"));
    }

    private WebResponse reply(WebRequest request, Location.Value value, RequestedTypes wanted) {
        Pidf pidf = LocationFilter.of(Optional.of(value), wanted, xml)
                .orElseThrow(() -> new HttpError(404, "not-found", "the document holds no location"));
        return prefersPidf(request)
                ? WebResponse.ok(PIDF, pidf.xml())
                : HeldMessages.response(Optional.empty(), Optional.of(pidf), "");
    }

    private static boolean prefersPidf(WebRequest request) {
        return request.quality(PIDF) > request.quality(HeldMessages.MEDIA_TYPE);
    }
}
