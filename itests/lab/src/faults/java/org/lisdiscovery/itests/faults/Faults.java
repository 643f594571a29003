package org.lisdiscovery.itests.faults;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.lisdiscovery.itests.faults.Fault.Begun;
import org.lisdiscovery.itests.lab.harness.Waits;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestDns.Behaviour;
import org.lisdiscovery.testkit.TestDns.Query;

/** The faults of a run, in order. */
record Faults(AccessNetwork network, Product product, int restarts) {
    private static final List<String> SOURCES =
            List.of("address.local", "address.natpmp", "address.pcp", "address.upnp", "address.stun", "domain.dhcp");
    private static final String NO_DNS = "The DNS gave no usable answer|no address was found";
    private static final String NO_LOCATOR = "No locator is running";
    private static final Duration SLOW_LIS = Duration.ofMillis(100);
    private static final int RUNNING_MILLIS = 250;

    List<Fault> all() {
        return List.of(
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
                new Fault("locator restarts", NO_LOCATOR, () -> restart(List.of("locator"))));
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
        for (int restart = 1; restart <= restarts; restart++) {
            Thread.sleep(RUNNING_MILLIS);
            for (String bundle : bundles) {
                product.stop(bundle);
            }
            if (restart < restarts) {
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

    private void start(List<String> bundles) throws IOException {
        for (String bundle : bundles) {
            product.start(bundle);
        }
    }
}
