package org.lisdiscovery.locator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.lisdiscovery.api.source.Proximity.GATEWAY;
import static org.lisdiscovery.api.source.Proximity.INTERFACE;
import static org.lisdiscovery.api.source.Proximity.INTERNET;
import static org.lisdiscovery.locator.internal.Rig.HOST;
import static org.lisdiscovery.locator.internal.Rig.SLASH_24;
import static org.lisdiscovery.locator.internal.Rig.reporting;
import static org.lisdiscovery.locator.internal.Rig.results;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.AddressSource;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.common.net.IpAddresses;

/** Whatever a plugin does costs a line in the report, and one thread at most. */
class PluginFaultTest {
    @AutoClose
    private final Rig rig = new Rig();

    private final Semaphore never = new Semaphore(0);
    private final AtomicInteger calls = new AtomicInteger();
    private final AddressSource stuck = inquiry -> {
        calls.incrementAndGet();
        never.acquireUninterruptibly();
        return List.of();
    };

    @BeforeEach
    void addASoundSource() {
        rig.lisAt(SLASH_24);
        rig.source("sound", GATEWAY, reporting("198.51.100.75"));
    }

    @AfterEach
    void letGo() {
        never.release(10);
    }

    static Stream<Arguments> faults() {
        HostAddress other = HostAddress.of(IpAddresses.parse("203.0.113.9"));
        return Stream.of(
                fault("failed: router says  no", inquiry -> {
                    throw new IOException("router says\r\nno");
                }),
                fault("failed: com/acme/Missing", inquiry -> {
                    throw new NoClassDefFoundError("com/acme/Missing");
                }),
                fault("returned null instead of a list", inquiry -> null),
                fault("ignored: null", inquiry -> Arrays.asList((HostAddress) null)),
                fault("ignored: 0.0.0.0 is not a host's address", reporting("0.0.0.0")),
                fault("only the first 32 items are used", inquiry -> Collections.nCopies(Integer.MAX_VALUE, other)));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void faultIsALineInTheReport(String line, AddressSource faulty) {
        rig.source("faulty", INTERFACE, faulty);

        Report report = rig.locate(HOST);

        assertThat(report.lis().orElseThrow().source()).isEqualTo("sound");
        assertThat(report.steps()).extracting(Step::result).contains(line);
    }

    @Test
    void furtherSourceIsNotWaitedFor() {
        rig.configure("source.timeout.millis", "60000");
        rig.source("stuck", INTERNET, stuck);

        Report report = rig.locate(HOST);

        assertThat(report.location()).isPresent();
        assertThat(results(report, "source")).contains("had not answered yet");
    }

    @Test
    void stuckSourceIsNotCalledAgain() {
        rig.configure("source.timeout.millis", "700");
        rig.source("stuck", INTERFACE, stuck);

        assertThat(results(rig.locate(HOST), "source")).contains("no answer in time", "198.51.100.75");
        assertThat(results(Rig.await(rig.locator.addresses(Rig.AMPLE)), "source"))
                .contains("not asked: it is still stuck in an earlier call");
        assertThat(calls).hasValue(1);
    }

    @Test
    void sourceThatLeavesInMidLookupIsInterruptedAndNotWaitedFor() {
        rig.configure("source.timeout.millis", "60000");
        AddressSource leaving = inquiry -> {
            calls.incrementAndGet();
            never.acquire();
            return List.of();
        };
        rig.source("leaving", INTERFACE, leaving);
        CompletionStage<Report> waiting = rig.locator.locate(HOST);
        await().until(() -> calls.get() == 1);

        rig.locator.removeAddressSource(leaving);

        assertThat(results(Rig.await(waiting), "source")).contains("was stopped", "198.51.100.75");
        await().until(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("lis-source-leaving")));
    }

    private static Arguments fault(String line, AddressSource source) {
        return arguments(line, source);
    }
}
