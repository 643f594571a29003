package org.lisdiscovery.address.stun.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code org.lisdiscovery.stun}. */
@ObjectClassDefinition(
        name = "LIS Discovery: STUN",
        description = "The address source that asks STUN servers for this host's public address.")
public @interface StunConfiguration {
    @AttributeDefinition(
            name = "Servers",
            description = "STUN servers as HOST or HOST:PORT; at most 8. A name without a port is looked up as"
                    + " _stun._udp SRV first; the port is otherwise 3478. All are asked side by side, over IPv4 and"
                    + " IPv6, and the report warns when they disagree. A server can lie about the address, so list"
                    + " only ones that you trust. None is built in: when this is empty, STUN is skipped.",
            required = false)
    String[] servers() default {};
}
