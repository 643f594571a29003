package org.lisdiscovery.itests.faults;

import java.util.List;
import java.util.Locale;

/** The tables of {@code docs/faults.md}, in Markdown. */
final class Figures {
    private Figures() {}

    static void printDelays(List<Phase> phases, List<Call> all) {
        print("| Phase | Calls | Located | Median (ms) | p99 (ms) | Maximum (ms) |");
        print("|---|--:|--:|--:|--:|--:|");
        phases.forEach(phase -> printRow(phase.name(), phase.calls()));
        printRow("All", all);
    }

    static void printFootprints(Footprint before, Footprint after) {
        print("%n| | After the warm-up | At the end |");
        print("|---|--:|--:|");
        print("| Threads | %d | %d |", before.threadCount(), after.threadCount());
        print("| Sockets | %d | %d |", before.sockets(), after.sockets());
        print("| Live heap (KiB) | %,d | %,d |", before.heapBytes() / 1024, after.heapBytes() / 1024);
    }

    private static void printRow(String name, List<Call> calls) {
        double[] delays = calls.stream()
                .filter(Call::hasArrived)
                .mapToDouble(Call::delayMillis)
                .sorted()
                .toArray();
        print(
                "| %s | %,d | %,d | %,.1f | %,.1f | %,.1f |",
                name,
                calls.size(),
                calls.stream().filter(Call::isLocated).count(),
                percentile(delays, 50),
                percentile(delays, 99),
                percentile(delays, 100));
    }

    /** By nearest rank. */
    private static double percentile(double[] sorted, int percent) {
        return sorted.length == 0 ? Double.NaN : sorted[(sorted.length * percent + 99) / 100 - 1];
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
