package org.lisdiscovery.sip.proxy.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OverloadTest {
    private final Overload overload = new Overload();

    @Test
    void aBurstKeepsEveryLookup() {
        for (long now = 0; now <= 1100; now += 100) {
            assertThat(sheds(now, now)).as("at %d ms", now).isFalse();
        }
        assertThat(sheds(0, 60_000)).isFalse();
        assertThat(sheds(900, 61_000)).isFalse();
    }

    @Test
    void aLastingBacklogShedsOnlyTheCallsThatAreLate() {
        assertThat(sheds(201, 10_000)).isFalse();
        assertThat(sheds(201, 11_000)).isTrue();
        assertThat(sheds(200, 11_100)).isFalse();
        assertThat(sheds(201, 15_900)).as("while the storm may still be on").isTrue();
        assertThat(sheds(0, 16_000)).isFalse();
        assertThat(sheds(201, 21_000)).as("after five calm seconds").isFalse();
    }

    @Test
    void aFloodOfOtherRequestsShedsNoneOfAFewCalls() {
        for (long now = 10_000; now < 20_000; now += 25) {
            overload.note(now - 900, now);
            assertThat(overload.sheds(now)).isFalse();
        }
    }

    /** Returns what becomes of the last of a hundred calls. */
    private boolean sheds(long waited, long now) {
        overload.note(now - waited, now);
        for (int i = 1; i < 100; i++) {
            overload.sheds(now);
        }
        return overload.sheds(now);
    }
}
