package org.lisdiscovery.places;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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

    /** Returns the fewest networks that hold exactly the addresses of all rows, in order. */
    public List<Network> networks() {
        Deque<Network> merged = new ArrayDeque<>();
        table.stream()
                .flatMap(places -> IntStream.range(0, places.size())
                        .boxed()
                        .flatMap(place -> places.values(place, MatchColumn.NETWORKS).stream()))
                .map(AddressRange::parse)
                .sorted()
                .flatMap(range -> range.blocks().stream())
                .forEachOrdered(block -> append(block, merged));
        return List.copyOf(merged);
    }

    /** Blocks come in order, except that those of an inner range come after all of the outer's. */
    private static void append(Network block, Deque<Network> merged) {
        Network last = merged.peekLast();
        byte[] base = block.base().getAddress();
        if (last == null || last.base().getAddress().length != base.length) {
            merged.add(block);
        } else if (!last.contains(block.base())
                && Arrays.compareUnsigned(last.base().getAddress(), base) < 0) {
            Network parent = new Network(block.base(), block.prefixLength() - 1);
            if (last.prefixLength() == block.prefixLength() && parent.contains(last.base())) {
                merged.removeLast();
                append(parent, merged);
            } else {
                merged.add(block);
            }
        }
    }
}
