package org.lisdiscovery.itests.faults;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.lisdiscovery.itests.faults.Fault.Begun;
import org.lisdiscovery.itests.lab.harness.Waits;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestDns.Behaviour;
import org.lisdiscovery.testkit.TestDns.Query;
import org.lisdiscovery.testkit.TestPsap;

/** The faults of a run, in order. */
record Faults(AccessNetwork network, Callers callers, Product product, Size size) {
    private static final List<String> SOURCES =
            List.of("address.local", "address.natpmp", "address.pcp", "address.upnp", "address.stun", "domain.dhcp");
    private static final String NO_DNS = "The DNS gave no usable answer|no address was found";
    private static final String NO_LOCATOR = "No locator is running";
    private static final Duration SLOW_LIS = Duration.ofMillis(100);
    private static final int RUNNING_MILLIS = 250;
    private static final int HELD_CALLS = 5;

    /** The product says of a line that it is late once it has waited for a second. */
    private static final Duration LEAST_STALL = Duration.ofMillis(1200);

    /** The faults in which the container plays a part. The short run leaves the others to the command. */
    private static final Set<String> KARAF_SAMPLE = Set.of("Sources restart", "locator restarts", "Log stalls");

    List<Fault> ofThisRun() {
        boolean sample = size == Size.SHORT && product.delivery() == Delivery.KARAF;
        return all().stream()
                .filter(fault -> !sample || KARAF_SAMPLE.contains(fault.name()))
                .toList();
    }

    private List<Fault> all() {
        return List.of(
                // These come first, so that the transactions with the dead hop time out while the run goes on.
                new Fault("Next hop dies", "", () -> dyingHop(TestPsap.SILENCE)),
                new Fault("Next hop dies after 100 Trying", "", () -> dyingHop(100)),
                new Fault("DNS hangs", NO_DNS, () -> dns(Behaviour.SILENT)),
                new Fault("DNS refuses", NO_DNS, () -> dns(Behaviour.REFUSED)),
                new Fault("DNS drips", NO_DNS, this::drippingDns),
                new Fault("DNS answers garbage", NO_DNS, () -> dns(Behaviour.GARBAGE)),
                new Fault("LIS hangs", "held: no answer", () -> lis(LisReply.hang())),
                new Fault("LIS refuses", "connection refused", this::closedLis),
                new Fault(
                        "LIS drips",
                        "held: (no answer|the answer began)",
                        () -> lis(LisReply.location().dripping(Duration.ofMillis(100)))),
                new Fault("LIS answers garbage", "not well-formed", () -> lis(LisReply.garbage())),
                new Fault("Sources restart", "", () -> restart(SOURCES)),
                new Fault("ddds restarts", NO_LOCATOR, () -> restart(List.of("ddds"))),
                new Fault("held restarts", NO_LOCATOR, () -> restart(List.of("held"))),
                new Fault("locator restarts", NO_LOCATOR, () -> restart(List.of("locator"))),
                new Fault("Log stalls", "", this::stalledLog));
    }

    private Begun dns(Behaviour behaviour) {
        network.dns().behave(behaviour);
        Query before = latestQuery();
        return new Begun(
                () -> !latestQuery().equals(before), () -> network.dns().behave(Behaviour.NORMAL));
    }

    private Query latestQuery() {
        List<Query> queries = network.dns().queries();
        return queries.get(queries.size() - 1);
    }

    /** A datagram cannot drip, so the server sends its clients to TCP. */
    private Begun drippingDns() throws IOException, InterruptedException {
        DrippingDns tcp = new DrippingDns(network.dns().address().getPort());
        network.dns().behave(Behaviour.TRUNCATED);
        return new Begun(() -> tcp.connections() > 0, () -> {
            network.dns().behave(Behaviour.NORMAL);
            tcp.close();
        });
    }

    private Begun lis(LisReply reply) {
        AtomicBoolean asked = new AtomicBoolean();
        network.lis().reply(request -> {
            asked.set(true);
            return reply;
        });
        return new Begun(asked::get, () -> network.lis().reply(LisReply.location()));
    }

    private Begun closedLis() throws IOException {
        long before = AccessNetwork.refusedConnections();
        network.lis().close();
        return new Begun(() -> AccessNetwork.refusedConnections() > before, network::openLis);
    }

    /**
     * Restarts the bundles several times, and leaves them stopped until the fault ends. The LIS is slow meanwhile, so
     * that each stop finds lookups under way. {@link Product} checks that their services go and come.
     */
    private Begun restart(List<String> bundles) throws IOException, InterruptedException {
        network.lis().reply(LisReply.location().after(SLOW_LIS));
        for (int restart = 1; restart <= size.restarts; restart++) {
            Thread.sleep(RUNNING_MILLIS);
            for (String bundle : bundles) {
                product.stop(bundle);
            }
            if (restart < size.restarts) {
                start(bundles);
            }
        }
        return new Begun(() -> true, () -> {
            network.lis().reply(LisReply.location());
            BooleanSupplier asked = network.sourcesAskedAgain();
            start(bundles);
            Waits.await("the sources are asked again").until(asked::getAsBoolean);
        });
    }

    /**
     * The first hop dies with calls that it has given only this status. It ends its answered calls first, since no
     * proxy could save those. The fault is met when the second hop has taken over all calls that were under way.
     */
    private Begun dyingHop(int status) {
        AtomicInteger held = new AtomicInteger();
        callers.hops().holdCallsAtFirst(status, held::incrementAndGet);
        Waits.await("the first hop holds calls, and its answered calls have ended")
                .until(() ->
                        held.get() >= HELD_CALLS && callers.underWay().stream().noneMatch(Call::isAnsweredByFirstHop));
        callers.hops().killFirst();
        List<Call> caught = callers.underWay();
        return new Begun(() -> caught.stream().allMatch(Call::hasEnded), () -> {
            callers.hops().startFirst();
            List<Call> earlier = callers.underWay();
            List<Phase> phases = callers.phases();
            Phase recovery = phases.get(phases.size() - 1);
            Waits.await("the first hop gets calls again")
                    .until(() -> recovery.isBackAtFirstHop() && earlier.stream().allMatch(Call::hasEnded));
        });
    }

    /** The log is filled again at each look, since the pipe may still have taken a few lines. */
    private Begun stalledLog() throws IOException {
        product.stallLog();
        product.floodLog();
        long leastEnd = System.nanoTime() + LEAST_STALL.toNanos();
        return new Begun(
                () -> {
                    product.floodLog();
                    return System.nanoTime() - leastEnd > 0;
                },
                () -> {
                    product.resumeLog();
                    Waits.await("the log says what it dropped, and has calls again")
                            .until(() -> {
                                String log = product.log();
                                int notice = log.lastIndexOf("log lines were dropped");
                                return notice >= 0 && log.contains(" s late)") && log.indexOf("(Call-ID ", notice) >= 0;
                            });
                });
    }

    private void start(List<String> bundles) throws IOException {
        for (String bundle : bundles) {
            product.start(bundle);
        }
    }
}
