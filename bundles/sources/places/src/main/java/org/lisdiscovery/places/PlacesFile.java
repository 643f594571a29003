package org.lisdiscovery.places;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.places.internal.PlacesReader;
import org.lisdiscovery.places.internal.match.AddressRange;
import org.lisdiscovery.places.internal.match.MatchColumn;
import org.lisdiscovery.places.internal.table.PlaceTable;

/** A places file, read once and just as the location source would read it. */
public final class PlacesFile {
    private final Findings findings = new Findings();
    private final Optional<PlaceTable> table;

    /** Reads the file. Whatever is wrong with it is in the findings, also that it does not exist. */
    public PlacesFile(Path file) {
        table = PlacesReader.read(file, 0, findings);
    }

    public Findings findings() {
        return findings;
    }

    /** Returns how many places it has; none if it is faulty. */
    public int size() {
        return table.map(PlaceTable::size).orElse(0);
    }

    /** Returns the networks of all rows, with each range as the networks that make it up. */
    public Stream<Network> networks() {
        return table.stream()
                .flatMap(places -> IntStream.range(0, places.size())
                        .boxed()
                        .flatMap(place -> places.values(place, MatchColumn.NETWORKS).stream()))
                .flatMap(value -> AddressRange.parse(value).blocks().stream());
    }
}
