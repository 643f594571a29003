package org.lisdiscovery.places.internal.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.places.Finding.Kind;
import org.lisdiscovery.places.Findings;
import org.lisdiscovery.places.internal.match.AddressRange;

/** Checks that any two networks are apart or one within the other, and then indexes them. */
final class NetworkNesting {
    /** A {@link Listed} with its range, and its share of the list and of the sort's scratch space. */
    private static final int BYTES_EACH = 96;

    private final PlaceTable table;
    private final String column;
    private final Findings findings;
    private final List<Listed> networks = new ArrayList<>();

    NetworkNesting(PlaceTable table, String column, Findings findings) {
        this.table = table;
        this.column = column;
        this.findings = findings;
    }

    void add(AddressRange range, int place) {
        networks.add(new Listed(range, place));
    }

    /** Returns how many networks are not yet indexed. */
    int waiting() {
        return networks.size();
    }

    long bytes() {
        return (long) BYTES_EACH * networks.size();
    }

    /** Goes through the networks in order, the outer before the inner, and lets go of each. */
    void index(Runnable afterEach) {
        networks.sort(Comparator.comparing(Listed::range)
                .thenComparingInt(Listed::place)
                .reversed());
        Deque<Listed> enclosing = new ArrayDeque<>();
        while (!networks.isEmpty()) {
            Listed next = networks.remove(networks.size() - 1);
            while (!enclosing.isEmpty() && enclosing.element().range.endsBefore(next.range)) {
                enclosing.pop();
            }
            if (enclosing.isEmpty() || fitsWithin(enclosing.element(), next)) {
                enclosing.push(next);
                List<Network> blocks = next.range.blocks();
                blocks.forEach(block -> table.networks().add(block, next.place, blocks.size() > 1));
            }
            afterEach.run();
        }
    }

    private boolean fitsWithin(Listed outer, Listed inner) {
        int row = table.row(inner.place);
        String other = "row " + table.row(outer.place);
        if (!outer.range.holds(inner.range)) {
            findings.fault(row, column, inner.range + " overlaps a part of " + outer.range + " in " + other);
            return false;
        }
        if (outer.place == inner.place) {
            return true;
        }
        if (outer.range.compareTo(inner.range) == 0) {
            findings.fault(row, column, other + " has the same network, " + inner.range);
            return false;
        }
        String site = table.site(outer.place) == table.site(inner.place) ? "" : ", which is not of its site";
        findings.add(Kind.OVERLAP, row, column, inner.range + " wins over " + outer.range + " in " + other + site);
        return true;
    }

    private record Listed(AddressRange range, int place) {}
}
