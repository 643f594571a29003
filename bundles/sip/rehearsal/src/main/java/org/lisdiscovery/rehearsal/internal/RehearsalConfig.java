package org.lisdiscovery.rehearsal.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of the rehearsal. */
@ObjectClassDefinition(
        name = "LIS Discovery: rehearsal",
        description = "Made-up calls through private copies of the services, on loopback, so that the JVM has compiled"
                + " the code before a call storm needs it.")
@interface RehearsalConfig {
    String PID = "org.lisdiscovery.rehearsal";

    @AttributeDefinition(
            name = "Calls",
            min = "0",
            max = "1000000",
            description = "How many are made, after each start and after an update of a bundle that calls pass through."
                    + " 0 turns the rehearsal off.")
    int calls() default 30_000;

    @AttributeDefinition(
            name = "Delay",
            min = "0",
            max = "86400",
            description = "How long after the start it begins, which leaves the processors to the start itself.")
    int delay_seconds() default 10;
}
