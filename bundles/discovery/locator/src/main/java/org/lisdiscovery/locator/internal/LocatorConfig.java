package org.lisdiscovery.locator.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of the locator. */
@ObjectClassDefinition(
        name = "LIS Discovery: locator",
        description = "The order, deadlines and caches of every lookup.")
@interface LocatorConfig {
    String PID = "org.lisdiscovery.locator";

    @AttributeDefinition(
            name = "Site networks",
            required = false,
            description = "Networks on the same premises as this host, such as 192.168.1.0/24. A caller in one of them"
                    + " gets this host's location. Listing one turns on host.background.")
    String[] site_networks() default {};

    @AttributeDefinition(
            name = "Networks that are not at this site",
            required = false,
            description =
                    "Parts of site.networks whose users are elsewhere, such as the address pool of a VPN. A caller"
                            + " in one of them never gets this host's location, and is looked up like any other caller.")
    String[] site_excluded_networks() default {};

    @AttributeDefinition(
            name = "Sources",
            required = false,
            description = "The sources of this host's domains and addresses that are used, such as dhcp, local, natpmp,"
                    + " pcp, upnp, stun or a plugin's name. Empty: all that are installed. Sources of"
                    + " callers' locations, such as the places file, are always used.")
    String[] sources() default {};

    @AttributeDefinition(
            name = "Static LIS",
            required = false,
            description = "The http or https URI of this host's LIS, tried before anything else. It goes stale if the"
                    + " host moves.")
    String static_lis() default "";

    @AttributeDefinition(
            name = "Static domain",
            required = false,
            description = "A domain whose NAPTR records name this host's LIS, tried before any source.")
    String static_domain() default "";

    @AttributeDefinition(
            name = "Query private names",
            description =
                    "Whether the reverse names of private addresses are queried. Turn it off if such queries would"
                            + " leave the network (RFC 7216 section 6).")
    boolean private_names() default true;

    @AttributeDefinition(
            name = "Require agreement",
            description = "Whether a public address of this host is used only if two sources report it.")
    boolean require_agreement() default false;

    @AttributeDefinition(
            name = "Locate this host in the background",
            description = "Whether this host's location is fetched at start and kept fresh, even with no site network."
                    + " Turn it on if calls start here.")
    boolean host_background() default false;

    @AttributeDefinition(
            name = "Refresh interval",
            min = "1",
            max = "86400",
            description = "How often this host's LIS is discovered and asked anew in the background; sooner if a"
                    + " location URI or the retention time would run out.")
    int host_refresh_seconds() default 300;

    @AttributeDefinition(
            name = "Deadline",
            min = "1",
            max = "60000",
            description = "How long a call waits when no location is cached. A silent name or a slow LIS holds up the"
                    + " next one for half of this at most.")
    int deadline_millis() default 1000;

    @AttributeDefinition(
            name = "Refresh deadline",
            min = "0",
            max = "60000",
            description = "How long a call waits for a fresher location when one older than fresh.seconds is cached.")
    int refresh_deadline_millis() default 250;

    @AttributeDefinition(
            name = "Fresh time",
            min = "0",
            max = "86400",
            description = "Up to what age a cached location is used without asking the LIS. Never more than"
                    + " cache.seconds.")
    int fresh_seconds() default 30;

    @AttributeDefinition(
            name = "Cache time",
            min = "0",
            max = "86400",
            description = "How long a caller's location is kept. Addresses get reassigned, so keep it short. 0: every"
                    + " call gets a HELD request of its own.")
    int cache_seconds() default 60;

    @AttributeDefinition(
            name = "Cache size",
            min = "1",
            max = "10000000",
            description = "How many callers' locations are kept. A document counts once more for each 4 KiB.")
    int cache_entries() default 20_000;

    @AttributeDefinition(
            name = "Source timeout",
            min = "1",
            max = "60000",
            description = "How long a source of addresses, domains or locations may take.")
    int source_timeout_millis() default 3000;

    @AttributeDefinition(
            name = "LIS timeout",
            min = "1",
            max = "60000",
            description = "How long one HELD request may take. One that misses a call's deadline goes on until then, to"
                    + " fill the cache.")
    int lis_timeout_millis() default 4000;

    @AttributeDefinition(
            name = "Lookups in flight",
            min = "2",
            max = "1000000",
            description = "How many lookups may be under way. Beyond it, a call goes on without one. Discovery ahead of"
                    + " calls gets half of them at most.")
    int max_lookups() default 10_000;

    @AttributeDefinition(
            name = "Lookups in flight for one address",
            min = "1",
            max = "1000000",
            description =
                    "The same limit for one IPv4 address or IPv6 /64, which carrier NAT shares among subscribers.")
    int max_lookups_per_address() default 500;
}
