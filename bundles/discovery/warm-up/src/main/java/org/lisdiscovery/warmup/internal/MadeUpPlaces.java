package org.lisdiscovery.warmup.internal;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.GeoShape;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.api.source.LocationSource;

/** Stands in for the installed location sources. It knows every third caller, and leaves the others to discovery. */
final class MadeUpPlaces implements LocationSource {
    private final AtomicInteger calls = new AtomicInteger();

    @Override
    public List<Place> places(Target caller, Inquiry inquiry) {
        if (calls.incrementAndGet() % 3 != 0) {
            return List.of();
        }
        inquiry.note("row 2", Step.Status.OK, "made up");
        return List.of(Place.builder("Nowhere")
                .civic(CivicElement.COUNTRY, "AQ")
                .civic(CivicElement.RD, "Ice Road")
                .shape(new GeoShape.Point(-80, 0))
                .callback("+6721000000")
                .build());
    }
}
