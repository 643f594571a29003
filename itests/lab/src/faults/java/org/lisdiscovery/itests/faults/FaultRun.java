package org.lisdiscovery.itests.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.Waits.await;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.lisdiscovery.itests.lab.harness.Io;

/** Warms the product up, takes it through each fault and back, and checks the calls and what is left behind. */
public record FaultRun(Size size, Path logs, AccessNetwork network, Callers callers, Product product) {
    private static final int LEAST_CALLS_AFTERWARDS = 50;
    /** Far above any timeout in the product's settings, and below that of whoever waits for this program. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Takes a {@link Size}, a {@link Delivery} and the directory for logs. Figures go to standard output. */
    public static void main(String[] arguments) throws Exception {
        endWithParent();
        Size size = Size.valueOf(arguments[0].toUpperCase(Locale.ROOT));
        Delivery delivery = Delivery.valueOf(arguments[1].toUpperCase(Locale.ROOT));
        Path logs = Path.of(arguments[2]);
        try (AccessNetwork network = new AccessNetwork(size.lisNameTtl);
                Callers callers = new Callers(size);
                Product product = new Product(delivery, network, callers.hops(), logs)) {
            new FaultRun(size, logs, network, callers, product).run();
        }
        progress("Passed");
    }

    private void run() throws Exception {
        Footprint baseline = warmUp();
        for (Fault fault : new Faults(network, callers, product, size).ofThisRun()) {
            endure(fault);
        }
        int rest = Math.max(LEAST_CALLS_AFTERWARDS, size.calls - callers.placed());
        progress("No fault");
        Phase last = callers.begin("No fault", rest);
        await("the last calls").until(() -> last.calls().size() == rest);
        callers.pause();

        checkCalls();
        callers.hops().closeSecond();
        Figures.printFootprints(baseline, awaitReturnTo(baseline));
        assertThat(product.log().lines().filter(line -> line.contains(" ERROR ") || line.startsWith("\tat ")))
                .as("errors and stack traces in the log")
                .isEmpty();
        if (product.delivery() == Delivery.COMMAND) {
            stopWithStalledLog();
        }
    }

    /** Karaf is not asked this, since it writes its own lines about a stop directly. */
    private void stopWithStalledLog() throws IOException {
        progress("Stop with a stalled log");
        product.stallLog();
        product.floodLog();
        assertThat(product.terminate()).as("the exit status").isZero();
    }

    private Footprint warmUp() throws IOException {
        progress("Warm-up");
        Phase phase = callers.begin("Warm-up");
        await("located calls")
                .atMost(PATIENCE)
                .until(() -> phase.calls().size() >= size.warmUpCalls && phase.isHealthy());
        // A source's thread ends when it is idle, so the baseline is taken soon after they have worked.
        BooleanSupplier asked = network.sourcesAskedAgain();
        callers.pause();
        await("this host's refresh").until(asked::getAsBoolean);
        await("idle connections close").until(() -> network.lis().openConnections() == 0);
        return footprint("before");
    }

    private void endure(Fault fault) throws Exception {
        progress(fault.name());
        Phase during = callers.begin(fault.name());
        Fault.Begun begun = fault.begin().call();
        await(fault.name() + ": it bites")
                .atMost(PATIENCE)
                .until(() -> during.calls().size() >= size.callsPerFault
                        && begun.met().call()
                        && shows(during, fault));

        progress("  recovery");
        Phase after = callers.begin("… and recovery");
        begun.end().run();
        await(fault.name() + ": locations come back").atMost(PATIENCE).until(after::isHealthy);
    }

    private boolean shows(Phase phase, Fault fault) {
        return fault.costsLocations()
                ? phase.isInOutage() && phase.isExplained(product.log(), fault.reason())
                : phase.isHealthy();
    }

    private void checkCalls() {
        List<Call> calls = callers.phases().stream()
                .flatMap(phase -> phase.calls().stream())
                .toList();
        Figures.printDelays(callers.phases(), calls);
        assertThat(calls.stream().flatMap(call -> call.loss().stream()).limit(10))
                .as("lost calls")
                .isEmpty();
        assertThat(calls.stream().flatMap(call -> call.misplacement().stream()).limit(10))
                .as("calls with a wrong location")
                .isEmpty();
        assertThat(calls).hasSizeGreaterThanOrEqualTo(size.calls);
        assertThat(calls.stream().map(Call::address).distinct()).hasSize(size.addresses);
    }

    private Footprint awaitReturnTo(Footprint baseline) {
        progress("Settling");
        AtomicReference<Footprint> latest = new AtomicReference<>();
        await("threads, sockets and heap are as before")
                .atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(400))
                .untilAsserted(() -> {
                    latest.set(footprint("after"));
                    latest.get().assertNoLargerThan(baseline);
                });
        return latest.get();
    }

    private Footprint footprint(String when) throws IOException {
        Footprint footprint = Footprint.of(product);
        Io.write(logs.resolve(when + ".txt"), footprint.toString());
        return footprint;
    }

    private static void progress(String line) {
        System.err.println(LocalTime.now() + " " + line);
    }

    /** Standard input ends when the test's JVM does, even if that is killed. */
    private static void endWithParent() {
        Thread watch = new Thread(() -> {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                e.printStackTrace();
            }
            System.exit(1);
        });
        watch.setDaemon(true);
        watch.start();
    }
}
