package org.lisdiscovery.dns.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The keys of {@code org.lisdiscovery.dns}. */
@ObjectClassDefinition(
        name = "LIS Discovery: DNS",
        description = "The resolver behind every lookup: reverse names, and the host names of LIS and STUN servers."
                + " Any change empties its cache.")
public @interface DnsConfiguration {
    @AttributeDefinition(
            name = "Servers",
            description = "Recursive DNS servers as HOST or HOST:PORT (port 53 by default), in order of preference;"
                    + " at most 8. The next is asked when one fails or is silent for 200 ms. Its denial of a name"
                    + " counts only once those before it have failed or are down. A HOST that is a name is looked up by the JVM. Empty: the system's servers and"
                    + " its hosts file, read again every 5 s and after a network change. Search domains are never"
                    + " applied.",
            required = false)
    String[] servers() default {};

    @AttributeDefinition(
            name = "Query timeout (ms)",
            description = "How long one query is tried, over all servers and retransmissions. A call does not wait"
                    + " this long: it has its own deadline, and the query goes on to fill the cache.",
            min = "100",
            max = "30000")
    int timeout_millis() default 3000;

    @AttributeDefinition(
            name = "DNSSEC",
            description = "off: signatures are not checked. validate: a forged (bogus) answer is refused, and an"
                    + " unsigned one is used and flagged in the report. require: an unsigned answer is refused too,"
                    + " also for the host name of a LIS or STUN server. Next hops are never checked."
                    + " The servers must pass DNSSEC records on, and"
                    + " this host's clock must be right.",
            options = {
                @Option(label = "off", value = "off"),
                @Option(label = "validate", value = "validate"),
                @Option(label = "require", value = "require")
            },
            defaultValue = "off")
    Dnssec dnssec() default Dnssec.OFF;

    @AttributeDefinition(
            name = "Trust anchor files",
            description = "Files of DS or DNSKEY records in zone-file syntax, such as BIND's dsset and .key files, for"
                    + " signed zones that the public root does not vouch for (private reverse zones). The root's keys"
                    + " are built in; a record for the root replaces them. Read when this configuration is applied.",
            required = false)
    String[] trust_anchor_files() default {};

    @AttributeDefinition(
            name = "Cache size (entries)",
            description = "How many answers are kept; a large one counts once for each kilobyte. Records are kept for"
                    + " their TTL (a day at most), denials for theirs (an hour at most), failures for 3 s."
                    + " 0 turns the cache off.",
            min = "0",
            max = "10000000")
    int cache_entries() default 20_000;

    @AttributeDefinition(
            name = "Queries in flight",
            description = "How many different queries may wait for an answer; each holds a socket for every server"
                    + " that it has tried. Beyond that, the oldest gives way if it has waited 500 ms; otherwise the"
                    + " new one fails at once.",
            min = "1",
            max = "20000")
    int queries_max() default 2048;

    /** How far answers are checked. */
    enum Dnssec {
        OFF,
        VALIDATE,
        REQUIRE
    }
}
