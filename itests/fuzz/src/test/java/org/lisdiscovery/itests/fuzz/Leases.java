package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import org.lisdiscovery.domain.dhcp.internal.Lease;
import org.lisdiscovery.domain.dhcp.internal.Names;

/** What holds for every lease, in whichever form it came. */
final class Leases {
    private Leases() {}

    /** Its names go into DNS queries. */
    static void check(Lease lease) {
        for (String name : lease.names().valid().values()) {
            assertThat(name).matches("([a-z0-9_-]{1,63}\\.)+").hasSizeLessThanOrEqualTo(254);
            assertThat(Names.decode(Bytes.of(name))).contains(name);
        }
        assertThat(lease.names().malformed()).noneMatch(lease.names().valid()::containsKey);
    }
}
