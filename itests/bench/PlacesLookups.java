import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import org.lisdiscovery.api.MacAddress;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.LocationSource;
import org.lisdiscovery.api.source.PlaceDirectory;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.testkit.TestInquiry;

/** Prints the microseconds that the source takes for a random row of the file that the script "places" wrote. */
final class PlacesLookups {
    private static final int LOOKUPS = 50_000;
    private static final int ROUNDS = 5;

    private PlacesLookups() {}

    public static void main(String[] arguments) throws Exception {
        int rows = Integer.parseInt(arguments[1]);
        try (LisSuite suite = LisSuite.builder()
                .parts(Part.PLACES)
                .set("org.lisdiscovery.dns", "servers", "127.0.0.1:9")
                .set("org.lisdiscovery.places", "file", arguments[0])
                .start()) {
            PlaceDirectory directory = suite.service(PlaceDirectory.class).orElseThrow();
            while (directory.overview().loaded().isEmpty()
                    && directory.overview().faults().isEmpty()) {
                Thread.sleep(50);
            }
            // Equal rankings keep the order of registration: the networks, then the users.
            List<LocationSource> sources = suite.services(LocationSource.class);
            print(sources.get(0), rows, PlacesLookups::caller);
            print(sources.get(0), rows, row -> caller(row - row % 10)
                    .withAccessPoint(MacAddress.parse("02%08x07".formatted(row))));
            print(sources.get(1), rows, row -> Target.withoutAddress(
                    new Target.User("sip:" + (1_000_000 + row) + "@pbx.example", true)));
        }
    }

    private static Target caller(int row) {
        return Target.caller(IpAddresses.of(
                ByteBuffer.allocate(4).putInt(0x0A000001 + 8 * row).array()));
    }

    /** Prints the mean of the fastest round. Every answer is checked. */
    private static void print(LocationSource source, int rows, IntFunction<Target> callerOf) throws Exception {
        long fastest = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            int[] asked = new Random(round).ints(LOOKUPS, 0, rows).toArray();
            Target[] callers = new Target[LOOKUPS];
            Arrays.setAll(callers, i -> callerOf.apply(asked[i]));
            long start = System.nanoTime();
            for (int i = 0; i < LOOKUPS; i++) {
                List<Place> found = source.places(callers[i], new TestInquiry(Duration.ofSeconds(1)));
                if (!found.get(0).name().equals("Place " + asked[i])) {
                    throw new IllegalStateException("a wrong place for row " + asked[i]);
                }
            }
            fastest = Math.min(fastest, System.nanoTime() - start);
        }
        System.out.printf(Locale.ROOT, "%.1f%n", fastest / 1000.0 / LOOKUPS);
    }
}
