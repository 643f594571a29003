package org.lisdiscovery.status.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.status.RecentCall;
import org.lisdiscovery.status.Totals;

class CallsTest {
    private static final Step SILENT_NAME = new Step("naptr", "example.", Step.Status.FAILED, "no answer");

    private final Rig rig = new Rig();

    @Test
    void aCallIsListedWithItsReasonAndWithoutItsLocation() {
        rig.call("first", Carries.LOCATED, Rig.located());
        rig.call("second\u001b[2J", Carries.NONE, Rig.failed("held"));

        assertThat(rig.status.calls().get(0))
                .isEqualTo(new RecentCall(
                        rig.now,
                        "second [2J",
                        "udp [2001:db8::7]:5060",
                        "none",
                        "timed-out",
                        false,
                        Duration.ofSeconds(1),
                        Optional.of("held lis.example: no answer")));
        assertThat(rig.status.calls().get(0).address()).isEqualTo(Rig.CALLER.address());
        assertThat(rig.status.calls().get(1).reason()).isEmpty();
        assertThat(rig.status.calls() + rig.status.metrics()).doesNotContain("Secret");
    }

    @Test
    void theListIsBoundedAndShrinksAtOnce() {
        IntStream.range(0, 150).forEach(i -> rig.call("call-" + i, Carries.LOCATED, Rig.located()));
        assertThat(rig.status.calls()).hasSize(100);

        rig.recorder.configure(Map.of("recent.calls", "2"));
        assertThat(rig.status.calls()).extracting(RecentCall::callId).containsExactly("call-149", "call-148");
    }

    @Test
    void theMetricsCountEachCallOnce() {
        rig.call("a", Carries.LOCATED, Rig.located().step(SILENT_NAME).step(SILENT_NAME));
        rig.call(
                "b",
                Carries.LOCATED,
                Rig.located().step(SILENT_NAME).step(cache(Step.Status.OK)).cached(true));
        rig.call(
                "c",
                Carries.LOCATED,
                Rig.located().step(SILENT_NAME).step(cache(Step.Status.WARNING)).cached(true));
        rig.call("d", Carries.DEFAULT, Rig.failed("held"));
        rig.recorder.missed(5);

        assertThat(rig.status.totals()).isEqualTo(new Totals(4, 1, 2, 3, 7, Optional.empty()));
        assertThat(rig.status.metrics().lines())
                .contains(
                        "lis_emergency_calls_total{carries=\"located\",outcome=\"located\"} 3.0",
                        "lis_emergency_calls_total{carries=\"default\",outcome=\"timed-out\"} 1.0",
                        "lis_emergency_calls_total{carries=\"none\",outcome=\"not-found\"} 0.0",
                        "lis_call_delay_seconds_bucket{le=\"0.01\"} 0",
                        "lis_call_delay_seconds_bucket{le=\"0.025\"} 3",
                        "lis_call_delay_seconds_count 4",
                        "lis_cache_hits_total 2.0",
                        "lis_uncounted_calls_total 5.0",
                        "lis_log_lines_dropped_total 0.0",
                        "lis_step_failures_total{step=\"naptr\"} 2.0",
                        "lis_step_failures_total{step=\"held\"} 1.0",
                        "lis_health{check=\"calls\"} 1.0",
                        "lis_lookups_in_flight 3.0",
                        "lis_cached_locations 7.0");
    }

    @Test
    void labelValuesAreBounded() {
        rig.call("odd", Carries.NONE, Rig.failed("a\"} 1"));
        IntStream.range(0, 100).forEach(i -> rig.call("id", Carries.NONE, Rig.failed("plugin-" + i)));

        assertThat(rig.status.metrics().lines().filter(line -> line.startsWith("lis_step_failures_total")))
                .hasSize(32)
                .contains("lis_step_failures_total{step=\"other\"} 74.0");
    }

    @Test
    void noCallIsLostWhileTheMetricsAreRead() {
        IntStream.range(0, 2_000).parallel().forEach(i -> {
            rig.call("id", Carries.LOCATED, Rig.located());
            if (i % 100 == 0) {
                rig.status.metrics();
            }
        });

        assertThat(rig.status.metrics()).contains("lis_call_delay_seconds_count 2000");
        assertThat(rig.status.totals().calls()).isEqualTo(2_000);
    }

    private static Step cache(Step.Status status) {
        return new Step("cache", "caller", status, "used the location fetched 1 s ago");
    }
}
