package org.lisdiscovery.status.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of the status. */
@ObjectClassDefinition(name = "Status", description = "The list of recent calls, and when health becomes a warning.")
@interface StatusConfig {
    String PID = "org.lisdiscovery.status";

    @AttributeDefinition(
            name = "Recent calls",
            min = "1",
            max = "10000",
            description = "How many emergency calls are listed. They are kept in memory, with the caller's address and"
                    + " without the location.")
    int recent_calls() default 100;

    @AttributeDefinition(
            name = "Warning time",
            min = "0",
            max = "604800",
            description = "For how long health is a warning after a call that carried the default location or none."
                    + " 0: never.")
    int call_warning_seconds() default 3600;

    @AttributeDefinition(
            name = "Age of this host's location",
            min = "1",
            max = "604800",
            description = "Health is a warning when this host's location, which is fetched in the background, is older"
                    + " than this. Keep it well above the locator's host.refresh.seconds.")
    int host_warning_seconds() default 900;
}
