package org.lisdiscovery.lost.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code org.lisdiscovery.lost}. */
@ObjectClassDefinition(
        name = "LIS Discovery: routing",
        description = "How the answering point for a location is found. Routing is off until servers, dhcp or"
                + " default.route is set.")
public @interface LostConfig {
    @AttributeDefinition(
            name = "LoST servers",
            description = "URLs (https://lost.example/lost), or names whose U-NAPTR records lead to one (lost.example)."
                    + " The next server is asked when one gives no mapping, or has used half of the time that the"
                    + " call had left.",
            required = false)
    String[] servers() default {};

    @AttributeDefinition(
            name = "Ask DHCP",
            description = "Asks DHCP for LoST servers (options 137 and 51), in the background, every ten minutes. Those"
                    + " servers are asked before the ones in 'servers', so whoever can answer DHCP on this network"
                    + " decides where emergency calls go.")
    boolean dhcp() default false;

    @AttributeDefinition(
            name = "Default route",
            description =
                    "The SIP URI for calls that get no mapping in time. Empty: they go on without a Route header.")
    String default_route() default "";

    @AttributeDefinition(
            name = "Use the LIS's route",
            description =
                    "While routing is on, uses the answering point that a LIS offers with a location (RFC 7840) in"
                            + " place of asking LoST. Turn it off if you do not trust every LIS that callers may lead you to.")
    boolean lis_route() default true;

    @AttributeDefinition(
            name = "Longest cache time (s)",
            description = "A mapping is kept until it expires, but no longer than this; 0 keeps none.",
            min = "0",
            max = "604800")
    int cache_seconds() default 86_400;

    @AttributeDefinition(
            name = "Cache size",
            description = "The most mappings that are kept, one for each location and service.",
            min = "1",
            max = "10000000")
    int cache_entries() default 10_000;

    @AttributeDefinition(
            name = "Search time (ms)",
            description =
                    "How long a search may go on after its call has stopped waiting, to fill the cache. The call"
                            + " itself waits until deadline.millis of org.lisdiscovery.locator, for location and route together.",
            min = "0",
            max = "60000")
    int background_millis() default 3000;
}
