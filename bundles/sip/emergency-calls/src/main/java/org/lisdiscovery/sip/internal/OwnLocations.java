package org.lisdiscovery.sip.internal;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.sip.internal.message.Entity;

/** Reads the locations that a call came with, in order to route on them. The request itself keeps them as they are. */
final class OwnLocations {
    private final Pidfs pidfs;

    OwnLocations(Pidfs pidfs) {
        this.pidfs = pidfs;
    }

    /** Returns what a Geolocation URI stands for, unless it is malformed or its part is no PIDF-LO. */
    Optional<Location> read(EmergencyRequest call, String uri) {
        try {
            return Entity.isCid(uri)
                    ? Location.of(value(call, uri), Optional.empty())
                    : Location.of(
                            Optional.empty(),
                            Optional.of(new Location.Reference(List.of(URI.create(uri)), Instant.MAX)));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private Optional<Location.Value> value(EmergencyRequest call, String cidUri) {
        return call.request()
                .find(cidUri)
                .map(part -> pidfs.read(part.body().bytes(), part.body().contentType()))
                .map(pidf -> pidf.toValue(call.clock().instant()));
    }
}
