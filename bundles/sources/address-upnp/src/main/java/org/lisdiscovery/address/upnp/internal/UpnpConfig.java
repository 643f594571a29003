package org.lisdiscovery.address.upnp.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@value UpnpSource#PID}. */
@ObjectClassDefinition(
        name = "LIS Discovery: UPnP",
        description = "The upnp source, which finds each gateway's Internet Gateway Device and asks it for its external"
                + " address.")
public @interface UpnpConfig {
    @AttributeDefinition(
            name = "Port",
            description = "The UDP port of the gateways to which the SSDP search is sent directly.",
            min = "1",
            max = "65535")
    int port() default 1900;

    @AttributeDefinition(
            name = "Multicast",
            description = "Whether the search also goes to 239.255.255.250:1900, the only place where some routers"
                    + " listen. If the gateway itself is silent, or there is none, another router on the same subnet"
                    + " may then answer. A gateway on loopback is never searched for by multicast.")
    boolean multicast() default true;

    @AttributeDefinition(
            name = "Timeout (ms)",
            description = "How long to wait for an answer to the search, and for each whole HTTP response. The search"
                    + " is repeated after 250 ms, and then at doubling intervals. The locator's deadline applies as"
                    + " well.",
            min = "50",
            max = "60000")
    int timeout_millis() default 1500;

    @AttributeDefinition(
            name = "Largest description (KiB)",
            description = "The size above which a device description or a SOAP response is refused.",
            min = "4",
            max = "4096")
    int max_description_kib() default 256;
}
