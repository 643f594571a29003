package org.lisdiscovery.itests.faults;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the product holds at one moment.
 *
 * @param threads how many there are of each name, without its number
 * @param descriptors how many there are of each kind, such as {@code socket}
 * @param histogram the live objects by class
 */
record Footprint(Map<String, Long> threads, Map<String, Long> descriptors, String histogram) {
    /**
     * Two bounded stores are not full after the warm-up: 1,024 TLS sessions (0.8 MB), and the keys of the INVITEs that
     * ended in the last 32 s (0.6 MB). The rest is for classes that only faults load.
     */
    private static final long HEAP_TOLERANCE = 2 << 20;

    /** The product's own objects are counted far more strictly. Those in the DNS cache expire only when it is used. */
    private static final Pattern OWN_CLASS = Pattern.compile("(\\d+) +\\d+ +(org\\.lisdiscovery\\.(?!dns\\.)\\S+)");

    private static final long INSTANCE_TOLERANCE = 20;

    /** One class of which each restarted bundle has a single instance. A second one is a stale reference. */
    private static final List<String> COMPONENTS = List.of(
            "LocalSource",
            "NatPmpSource",
            "PcpSource",
            "UpnpSource",
            "StunSource",
            "DhcpSource",
            "UNaptr",
            "HeldClient",
            "LocatorComponent");

    static Footprint of(Product product) throws IOException {
        Map<String, Long> threads = count(product.threads().stream().map(name -> name.replaceAll("\\d+", "N")));
        try (Stream<Path> open = Files.list(product.descriptors())) {
            return new Footprint(threads, count(open.flatMap(Footprint::kind)), product.histogram());
        }
    }

    void assertNoLargerThan(Footprint baseline) {
        assertNoMore("threads", threads, baseline.threads);
        assertNoMore("descriptors", descriptors, baseline.descriptors);
        for (String component : COMPONENTS) {
            assertThat(number("(\\d+) +\\d+ +org\\.lisdiscovery\\.\\S+\\." + component + "$"))
                    .as("instances of " + component)
                    .isOne();
        }
        Map<String, Long> before = baseline.ownInstances();
        ownInstances()
                .forEach((name, count) -> assertThat(count)
                        .as("instances of " + name)
                        .isLessThanOrEqualTo(before.getOrDefault(name, 0L) + INSTANCE_TOLERANCE));
        assertThat(heapBytes()).as("bytes of live heap").isLessThanOrEqualTo(baseline.heapBytes() + HEAP_TOLERANCE);
    }

    long threadCount() {
        return threads.values().stream().mapToLong(Long::longValue).sum();
    }

    long sockets() {
        return descriptors.getOrDefault("socket", 0L);
    }

    long heapBytes() {
        return number("^Total +\\d+ +(\\d+)");
    }

    private Map<String, Long> ownInstances() {
        return OWN_CLASS
                .matcher(histogram)
                .results()
                .collect(groupingBy(match -> match.group(2), summingLong(match -> Long.parseLong(match.group(1)))));
    }

    private long number(String pattern) {
        return Pattern.compile(pattern, Pattern.MULTILINE)
                .matcher(histogram)
                .results()
                .mapToLong(match -> Long.parseLong(match.group(1)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("the histogram has no " + pattern));
    }

    private static void assertNoMore(String what, Map<String, Long> now, Map<String, Long> before) {
        now.forEach((name, count) -> assertThat(count)
                .as("%s called %s: %s, and before %s", what, name, now, before)
                .isLessThanOrEqualTo(before.getOrDefault(name, 0L)));
    }

    /** Sockets and the parts of selectors. Files are left out: the JVM opens a jar when it first needs it. */
    private static Stream<String> kind(Path descriptor) {
        try {
            String target = Files.readSymbolicLink(descriptor).toString();
            return target.startsWith("/") ? Stream.empty() : Stream.of(target.replaceFirst(":\\[\\d+]", ""));
        } catch (IOException closedMeanwhile) {
            return Stream.empty();
        }
    }

    private static Map<String, Long> count(Stream<String> names) {
        return names.collect(groupingBy(name -> name, TreeMap::new, counting()));
    }
}
