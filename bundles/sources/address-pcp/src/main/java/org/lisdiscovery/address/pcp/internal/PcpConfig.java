package org.lisdiscovery.address.pcp.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@value PcpSource#PID}. */
@ObjectClassDefinition(
        name = "LIS Discovery: PCP",
        description = "The pcp source, which makes a port mapping on each gateway, reads the external address from it"
                + " and deletes it (RFC 6887).")
public @interface PcpConfig {
    @AttributeDefinition(
            name = "Port",
            description = "The UDP port on which the gateways answer PCP.",
            min = "1",
            max = "65535")
    int port() default 5351;

    @AttributeDefinition(
            name = "Timeout (ms)",
            description = "How long to wait for a gateway to create the mapping. Deleting the mapping gets another"
                    + " quarter of this time. A request is repeated after 250 ms, and then at doubling intervals."
                    + " The locator's deadline applies as well.",
            min = "50",
            max = "60000")
    int timeout_millis() default 1500;
}
