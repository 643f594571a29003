package org.lisdiscovery.server.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.common.net.IpAddresses;

class SourceRateLimiterTest {
    private Instant now = Instant.parse("2030-01-01T00:00:00Z");
    private final SourceRateLimiter limiter = new SourceRateLimiter(() -> now);

    @Test
    void aMinutesWorthPassesAtOnceAndThenRefillsEvenly() {
        assertThat(admitted("192.0.2.1")).isEqualTo(30);
        assertThat(admitted("192.0.2.2")).isEqualTo(30);

        now = now.plusSeconds(10);
        assertThat(admitted("192.0.2.1")).isEqualTo(5);
        now = now.plusSeconds(3600);
        assertThat(admitted("192.0.2.1")).isEqualTo(30);
    }

    @Test
    void anIpv6HomeIsOneSource() {
        assertThat(admitted("2001:db8:0:100::1")).isEqualTo(30);
        assertThat(admitted("2001:db8:0:1ff::2")).isZero();
        assertThat(admitted("2001:db8:0:200::1")).isEqualTo(30);
    }

    @Test
    void aClockThatIsSetBackLocksNobodyOut() {
        admitted("192.0.2.1");
        now = now.minusSeconds(3600);

        assertThat(admitted("192.0.2.1")).isEqualTo(30);
    }

    private long admitted(String address) {
        return IntStream.range(0, 100)
                .filter(request -> limiter.admits(IpAddresses.parse(address), 30))
                .count();
    }
}
