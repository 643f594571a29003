package org.lisdiscovery.embedded;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** An optional part of the suite. The locator, with DNS and HELD, always runs. Later versions may add parts. */
public enum Part {
    /** The source {@code dhcp}: the access network's domain, from DHCP. */
    DHCP(Kind.SOURCE, "lis-gateway", "lis-domain-dhcp"),
    /** The source {@code local}: the addresses of this host's interfaces. */
    LOCAL(Kind.SOURCE, "lis-address-local"),
    /** The source {@code natpmp}: the gateway's outer address, by NAT-PMP. */
    NATPMP(Kind.SOURCE, "lis-gateway", "lis-address-natpmp"),
    /** The source {@code pcp}: the gateway's outer address, by PCP. */
    PCP(Kind.SOURCE, "lis-gateway", "lis-address-pcp"),
    /** The source {@code upnp}: the gateway's outer address, by UPnP. */
    UPNP(Kind.SOURCE, "lis-gateway", "lis-address-upnp"),
    /** The source {@code stun}: this host's address as the configured STUN servers see it. */
    STUN(Kind.SOURCE, "lis-address-stun"),
    /** The location source {@code places}, which locates nobody until a places file is configured. */
    PLACES(Kind.SERVICE, "lis-places"),
    /** The {@link org.lisdiscovery.api.RouteFinder} service, which routes nothing until it is configured. */
    LOST(Kind.SERVICE, "lis-lost"),
    /** The location source {@code sql}, with PostgreSQL's driver. It asks no database until it is configured. */
    SQL(Kind.SERVICE, "org.osgi.service.jdbc", "postgresql", "lis-sql"),
    /** The {@link org.lisdiscovery.api.zone.ZoneChecker} service. */
    ZONE(Kind.SERVICE, "lis-zone"),
    /** The record of emergency calls and alerts, which writes nothing until a file is configured. */
    RECORD(Kind.SERVICE, "lis-record"),
    /** Alerts by webhook and mail, to the configured receivers and to those of the caller's place. */
    ALERTS(Kind.SERVICE, "lis-alerts"),
    /** The {@link org.lisdiscovery.api.sip.EmergencyCalls} service. */
    SIP(Kind.SERVICE, "lis-sip"),
    /** The edge proxy, which registers {@link org.lisdiscovery.api.sip.SipProxy}. It includes {@link #SIP}. */
    PROXY(Kind.SERVICE, "lis-sip", "netty-handler", "lis-sip-proxy"),
    /** Made-up calls after the start, so that a call storm finds compiled code. It includes {@link #SIP}. */
    REHEARSAL(Kind.SERVICE, "lis-sip", "lis-rehearsal"),

    /** Our own LIS, which registers {@link org.lisdiscovery.api.LocationServer}. */
    SERVER(
            Kind.SERVICE,
            "org.apache.felix.http.servlet-api",
            "org.apache.felix.http.jetty12",
            "lis-http-server",
            "lis-server"),

    /** The status page, the JSON API, the HELD endpoint and location URIs, on a listener of their own. */
    WEB(
            Kind.SERVICE,
            "org.apache.felix.http.servlet-api",
            "org.apache.felix.http.jetty12",
            "lis-http-server",
            "lis-report",
            "lis-status",
            "lis-web");

    private final Kind kind;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> bundles;

    Part(Kind kind, String... bundles) {
        this.kind = kind;
        this.bundles = List.of(bundles);
    }

    /** Returns a new set of the parts that are sources. They are needed only to locate this host. */
    public static Set<Part> sources() {
        Set<Part> sources = EnumSet.allOf(Part.class);
        sources.removeIf(part -> part.kind != Kind.SOURCE);
        return sources;
    }

    /** Returns the name that reports and the locator's {@code sources} key have for this part, if it is a source. */
    public Optional<String> sourceName() {
        return kind == Kind.SOURCE ? Optional.of(name().toLowerCase(Locale.ROOT)) : Optional.empty();
    }

    /** Returns the artifacts that it adds, in the order in which they start. */
    List<String> bundles() {
        return bundles;
    }

    private enum Kind {
        SOURCE,
        SERVICE
    }
}
