package org.lisdiscovery.address.natpmp.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@value NatPmpSource#PID}. */
@ObjectClassDefinition(
        name = "LIS Discovery: NAT-PMP",
        description = "The natpmp source, which asks each IPv4 gateway for its external address (RFC 6886).")
public @interface NatPmpConfig {
    @AttributeDefinition(
            name = "Port",
            description = "The UDP port on which the gateways answer NAT-PMP.",
            min = "1",
            max = "65535")
    int port() default 5351;

    @AttributeDefinition(
            name = "Timeout (ms)",
            description = "How long to wait for a gateway. The request is repeated after 250 ms, and then at doubling"
                    + " intervals. The locator's deadline applies as well.",
            min = "50",
            max = "60000")
    int timeout_millis() default 1500;
}
