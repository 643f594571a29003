package org.lisdiscovery.sip.internal.defaults;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of the factory PID {@code org.lisdiscovery.default.location}. */
@ObjectClassDefinition(
        name = "LIS Discovery: default location of a network",
        description = "What is sent, marked as a default, for a caller in these networks who could not be located."
                + " Make one configuration for each place.")
public @interface NetworkDefaultConfiguration {
    @AttributeDefinition(
            name = "Networks",
            description =
                    "The callers' addresses or networks (CIDR), as this server sees them; at least one. Of several"
                            + " configurations that hold an address, the one with the longest prefix is used.")
    String[] networks() default {};

    @AttributeDefinition(name = "File", description = LocationKeys.FILE)
    String file() default "";

    @AttributeDefinition(name = "Address", description = LocationKeys.CIVIC)
    String civic() default "";

    @AttributeDefinition(name = "Latitude", description = LocationKeys.LATITUDE)
    String latitude() default "";

    @AttributeDefinition(name = "Longitude", description = LocationKeys.LONGITUDE)
    String longitude() default "";

    @AttributeDefinition(name = "Radius (m)", description = LocationKeys.RADIUS, min = "0", max = "1000000")
    int radius_metres() default 0;
}
