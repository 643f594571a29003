package org.lisdiscovery.places.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of the places file. */
@ObjectClassDefinition(
        name = "LIS Discovery: places",
        description = "Locates callers from a CSV file of your own networks, access points, switches and users.")
@interface PlacesConfig {
    String PID = "org.lisdiscovery.places";

    @AttributeDefinition(
            name = "File",
            required = false,
            description = "The places file. A change to it takes effect without a restart. Empty: there is none.")
    String file() default "";

    @AttributeDefinition(
            name = "Domains of extensions",
            required = false,
            description = "The SIP domains in which a user that the file lists without a domain, such as 2041, counts."
                    + " Empty: in any domain. Set it if two domains may have the same extension.")
    String[] user_domains() default {};
}
