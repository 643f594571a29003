package org.lisdiscovery.sip.proxy.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code org.lisdiscovery.proxy}. */
@ObjectClassDefinition(
        name = "LIS Discovery: SIP proxy",
        description =
                "A record-routing proxy between callers and their next hop that adds location to emergency calls.")
public @interface ProxyConfiguration {
    @AttributeDefinition(
            name = "Listen address",
            description = "ADDRESS:PORT for UDP and TCP. 0.0.0.0 is every IPv4 address and [::] every address of both"
                    + " families; port 0 takes a free port. A busy port is tried again every second. Requests leave from"
                    + " this address too, so the default reaches next hops on this machine only.")
    String listen() default "127.0.0.1:5060";

    @AttributeDefinition(
            name = "Next hops",
            description =
                    "Where every caller's request goes, tried in order: sip:HOST[:PORT] for UDP, with"
                            + " ;transport=tcp for TCP, or sips:HOST[:PORT] for TLS. A name without a port is looked up by"
                            + " NAPTR and SRV, and then stands for all its A and AAAA records. While the list is empty the proxy does not listen.")
    String[] next_hops() default {};

    @AttributeDefinition(
            name = "Other sources of the next hops",
            description = "Addresses or networks (CIDR) whose requests count as a next hop's, for one that sends from"
                    + " another address or UDP port than it listens on. Such requests go wherever they ask and are"
                    + " never located, so list no network that has callers in it.")
    String[] next_hop_sources() default {};

    @AttributeDefinition(
            name = "Allowed callers",
            description =
                    "Addresses or networks (CIDR) that may send requests to the next hops. Anybody else gets 403,"
                            + " except for emergency calls. Empty: anybody may, with a warning unless the proxy listens on loopback.")
    String[] allow() default {};

    @AttributeDefinition(
            name = "Emergency calls from anywhere",
            description = "Whether an emergency call from outside allow goes on. When off it gets 403 too.")
    boolean allow_any_emergency() default true;

    @AttributeDefinition(
            name = "Target of incoming calls",
            description =
                    "The SIP URI of the PBX that gets a next hop's calls for the proxy's own address, unless their"
                            + " user has registered through the proxy. The number that was called stays.")
    String inbound_target() default "";

    @AttributeDefinition(
            name = "Advertised address",
            description =
                    "HOST[:PORT] to write into Via, Record-Route, Path and Contact in place of the listen address,"
                            + " behind a NAT or in a container. TLS uses this host with its own port.")
    String advertised_address() default "";

    @AttributeDefinition(
            name = "Inner networks",
            description = "Networks (CIDR) that are given the listen address although there is an advertised one; or"
                    + " none. auto is every private network if the advertised address is public, this machine's own"
                    + " private subnets if it is a name, and none if it is private.")
    String[] inner_networks() default {"auto"};

    @AttributeDefinition(
            name = "Rewrite Contact",
            description = "Makes the Contact in a REGISTER or an emergency call lead to the proxy, if the phone may be"
                    + " behind a NAT. When off, calls reach such a phone only if it and its registrar know Path, or if"
                    + " the next hop sends them to the proxy.")
    boolean rewrite_contacts() default true;

    @AttributeDefinition(
            name = "Route key file",
            description = "A file with a secret of at least 16 characters that signs the proxy's routes and Contacts."
                    + " Give all nodes the same. Empty: a new one is made at each start, and only listed next hops"
                    + " can use what was signed before.")
    String route_key_file() default "";

    @AttributeDefinition(
            name = "Aliases",
            description = "Other names, as HOST[:PORT], by which a Route header may mean this proxy, such as the name"
                    + " that phones have as their outbound proxy.")
    String[] aliases() default {};

    @AttributeDefinition(
            name = "Failover time (ms)",
            description = "How long a next hop may be silent before the one after it is tried, and how often one that"
                    + " is down is asked with OPTIONS whether it is back.",
            min = "100",
            max = "30000")
    int failover_millis() default 2000;

    @AttributeDefinition(
            name = "Trying time (ms)",
            description = "How long an emergency call may get nothing but 100 Trying before the next hop after it is"
                    + " tried as well.",
            min = "100",
            max = "30000")
    int trying_millis() default 5000;

    @AttributeDefinition(
            name = "Timer C (s)",
            description = "How long a call may ring with no sign of life from its next hop before it is cancelled."
                    + " RFC 3261 asks for more than 180.",
            min = "1",
            max = "3600")
    int timer_c_seconds() default 181;

    @AttributeDefinition(
            name = "Lookup limit (ms)",
            description = "How long an emergency call waits if the rest of the suite fails to keep its own deadlines."
                    + " This is a backstop: keep it above max.wait.millis of org.lisdiscovery.sip. It is never less than"
                    + " the locator's deadline.millis and one second.",
            min = "50",
            max = "60000")
    int lookup_limit_millis() default 5000;

    @AttributeDefinition(
            name = "Wait on stopping (ms)",
            description = "How long stopping the proxy waits for emergency calls to be answered. Those that are still"
                    + " waiting for their location after half of this time go on without it.",
            min = "100",
            max = "180000")
    int stop_wait_millis() default 4000;

    @AttributeDefinition(
            name = "Largest message (bytes)",
            description = "A larger request is refused with 513, and a larger response is dropped. What the proxy adds"
                    + " does not count.",
            min = "2048",
            max = "4194304")
    int max_message_bytes() default 131_072;

    @AttributeDefinition(
            name = "Most connections",
            description = "How many TCP and TLS connections are kept in each direction. A new one is never refused: the"
                    + " one that has been quiet for longest is closed.",
            min = "1",
            max = "1000000")
    int max_connections() default 4096;

    @AttributeDefinition(
            name = "Most calls being set up",
            description = "How many emergency calls may be waiting for their location or for an answer; they may also"
                    + " take no more than a third of the heap. Further ones go on without a lookup. Other requests that"
                    + " need state have a limit of the same size to themselves.",
            min = "1",
            max = "1000000")
    int max_calls() default 50_000;

    @AttributeDefinition(
            name = "TLS listen address",
            description = "ADDRESS:PORT for TLS; the port is 5061 if left out. Empty for none. Needs tls.key.file.")
    String tls_listen() default "";

    @AttributeDefinition(
            name = "TLS key file",
            description = "The proxy's private key, in PEM or PKCS#12. It serves callers, and"
                    + " next hops that ask for a client certificate. Read whenever the configuration is applied.")
    String tls_key_file() default "";

    @AttributeDefinition(
            name = "TLS certificate file",
            description = "The certificate chain, in PEM, DER or PKCS#12, if it is not in tls.key.file.")
    String tls_certificate_file() default "";

    @AttributeDefinition(
            name = "TLS key password",
            description = "The password of those TLS files that have one.",
            type = AttributeType.PASSWORD)
    String tls_key_password() default "";

    @AttributeDefinition(
            name = "TLS trust file",
            description = "The certificates, in PEM, DER or PKCS#12, that a server or a client certificate must lead"
                    + " to. Empty for the Java runtime's own. A server's certificate must also have the host of its"
                    + " URI.")
    String tls_trust_file() default "";

    @AttributeDefinition(
            name = "Require client certificates",
            description = "Refuses a TLS connection whose client shows no certificate that leads to tls.trust.file.")
    boolean tls_require_client_certificate() default false;
}
