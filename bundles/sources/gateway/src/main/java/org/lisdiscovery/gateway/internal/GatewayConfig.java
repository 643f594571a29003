package org.lisdiscovery.gateway.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@value DefaultGateways#PID}. */
@ObjectClassDefinition(
        name = "LIS Discovery: gateway",
        description = "Which routers the natpmp, pcp and upnp sources ask for this host's external address.")
public @interface GatewayConfig {
    @AttributeDefinition(
            name = "Gateway addresses",
            description = "The IP addresses of up to 8 routers to ask, the preferred first. ADDRESS%INTERFACE also"
                    + " says which interface to ask from, and a link-local address needs it, as in fe80::1%eth0."
                    + " Empty: the routers of the system's default routes, except those behind a VPN interface.",
            required = false)
    String[] addresses() default {};
}
