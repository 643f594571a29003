package org.lisdiscovery.places.internal;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.source.PlaceDirectory.Overview;
import org.lisdiscovery.places.internal.table.PlaceTable;

/**
 * The places in force, and what became of the latest reading.
 *
 * @param table nothing until a good file has been read
 */
record LoadedPlaces(Optional<PlaceTable> table, Overview overview) {
    static final String SOURCE = "places";

    static LoadedPlaces none(String origin) {
        return new LoadedPlaces(
                Optional.empty(), new Overview(SOURCE, origin, Optional.empty(), 0, List.of(), List.of()));
    }

    static LoadedPlaces of(String origin, PlaceTable table, List<String> warnings) {
        return new LoadedPlaces(
                Optional.of(table),
                new Overview(SOURCE, origin, Optional.of(Instant.now()), table.size(), List.of(), warnings));
    }

    /** Returns the same places, with the reasons why a newer file has not replaced them. */
    LoadedPlaces refused(String origin, List<String> faults, List<String> warnings) {
        return new LoadedPlaces(
                table, new Overview(SOURCE, origin, overview.loaded(), overview.rows(), faults, warnings));
    }
}
