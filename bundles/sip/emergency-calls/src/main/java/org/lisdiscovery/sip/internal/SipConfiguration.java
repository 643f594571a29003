package org.lisdiscovery.sip.internal;

import org.lisdiscovery.sip.internal.defaults.LocationKeys;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code org.lisdiscovery.sip}. */
@ObjectClassDefinition(
        name = "LIS Discovery: emergency calls",
        description = "Which calls are emergency calls, who the caller is, and how the request carries the location.")
public @interface SipConfiguration {
    @AttributeDefinition(
            name = "Dial strings",
            description =
                    "The numbers that make a call an emergency call, besides urn:service:sos, urn:service:test.sos"
                            + " and their sub-services. Each stands for urn:service:sos unless it names its service, as in"
                            + " 110=urn:service:sos.police. The list replaces the default one.")
    String[] dial_strings() default {"911", "112"};

    @AttributeDefinition(
            name = "Test dial strings",
            description =
                    "Numbers that your carrier answers as a test, such as 933. A call to one is treated like an"
                            + " emergency call and marked as a test. It keeps its number, gets no route, and redirects no callback.")
    String[] test_dial_strings() default {};

    @AttributeDefinition(
            name = "Outside-line prefixes",
            description =
                    "What callers may dial before a dial string, such as 9 or 0. The dial string alone still counts.")
    String[] dial_prefixes() default {};

    @AttributeDefinition(
            name = "Rewrite dial strings",
            description =
                    "Replaces a Request-URI that is a dial string with its service URN (RFC 6881 SP-33). Turn it on"
                            + " only if the next hop routes service URNs. A call that gets a route is always rewritten.")
    boolean rewrite_to_urn() default false;

    @AttributeDefinition(
            name = "Trusted hops",
            description =
                    "Addresses or networks (CIDR) of the PBXs, SIP load balancers and SBCs in front of this server. Such"
                            + " a hop is never located itself: the caller is the received and rport of the Via before its own,"
                            + " and unknown without received. Each must add a Via, and must always overwrite both parameters,"
                            + " or callers can forge them. List no network that has callers in it.")
    String[] trusted_hops() default {};

    @AttributeDefinition(
            name = "Header with the caller's address",
            description = "A header, such as X-Caller-Address, in which a PBX in trusted.hops passes on the phone's IP"
                    + " address. The PBX must remove any that the phone sent. Without it, a phone behind a PBX that makes"
                    + " a new call is located only by the user in P-Asserted-Identity.")
    String caller_header() default "";

    @AttributeDefinition(
            name = "Form of the location",
            description = "value adds a PIDF-LO body part, reference a location URI, both does both. auto is reference"
                    + " for a proxy, and both for an originator or B2BUA; but value for a row of the places file, and"
                    + " the location id alone where location.id.template gives one. If a form is not available the other"
                    + " is sent.")
    Convey convey() default Convey.AUTO;

    @AttributeDefinition(
            name = "Headers for the callback number",
            description = "Where the callback number of the caller's place goes. pai replaces P-Asserted-Identity. both"
                    + " also replaces the URI in From. none leaves the caller's identity alone.")
    CallbackHeaders callback_headers() default CallbackHeaders.PAI;

    @AttributeDefinition(
            name = "URI for the callback number",
            description =
                    "The sip, sips or tel URI in those headers. {callback} and {id} stand for the place's callback"
                            + " number and location id, and {host} for the host in From. user=phone is left out unless the user"
                            + " is a number.")
    String callback_uri() default "sip:{callback}@{host};user=phone";

    @AttributeDefinition(
            name = "Time for a callback (s)",
            description = "How long a next hop's call to a place's callback number rings the phone that last dialled an"
                    + " emergency number from there. 0: never.",
            min = "0",
            max = "86400")
    int callback_seconds() default 10_800;

    @AttributeDefinition(
            name = "Template for the location id",
            description = "The value of Geolocation for a place that has a location id, with {id} in its place:"
                    + " <https://carrier.example/{id}>, or {id} for a bare one. Empty: no id is sent.")
    String location_id_template() default "";

    @AttributeDefinition(
            name = "Extra headers",
            description = "Headers for every emergency call, with | between them, as in X-Account: 4711 | Priority:"
                    + " emergency. Each replaces any of its name that the call has.")
    String extra_headers() default "";

    @AttributeDefinition(
            name = "Add to an existing location",
            description = "Adds our location after the one that a call already has. When off, only the location"
                    + " sources are asked, for the caller's place and its number.")
    boolean add_to_existing() default false;

    @AttributeDefinition(
            name = "Allow routing by location",
            description = "Whether the Geolocation-Routing header that is added says yes or no. A received yes or no is"
                    + " never changed, and none is added to a call that came with a location of its own.")
    boolean routing_allowed() default true;

    @AttributeDefinition(
            name = "Location source",
            description = "This server's fully qualified name, which a proxy or B2BUA puts in the loc-src parameter of"
                    + " the locations that it adds (RFC 8787). Set it only inside a trust domain: loc-src is then also"
                    + " removed from calls that do not come from a trusted hop. Empty: no loc-src is added.")
    String loc_src() default "";

    @AttributeDefinition(
            name = "Least validity of a location URI (s)",
            description = "A location URI that expires sooner than this is not sent.",
            min = "0",
            max = "3600")
    int reference_min_validity_seconds() default 60;

    @AttributeDefinition(
            name = "Longest wait (ms)",
            description = "How long a call waits if the locator fails to keep its own deadline. This backstop never"
                    + " cuts that deadline short: a call always waits until 500 ms after it.",
            min = "50",
            max = "120000")
    int max_wait_millis() default 4000;

    @AttributeDefinition(
            name = "After a registration",
            description = "What is done in the background after a successful REGISTER. discover looks up the caller's"
                    + " LIS in the DNS. locate also fetches the location, of people who are making no emergency call."
                    + " nothing leaves it all to the call.")
    OnRegister on_register() default OnRegister.DISCOVER;

    @AttributeDefinition(
            name = "Phones in the survey",
            description =
                    "How many registered phones are followed, to list those that a call would not locate. No LIS is"
                            + " asked for this. 0 turns the list off.",
            min = "0",
            max = "200000")
    int survey_phones() default 10_000;

    @AttributeDefinition(
            name = "Default location: file",
            description = "The overall default location is sent, marked as a default, for any caller who could not be"
                    + " located and whose network has no default of its own. There is none unless it is set. "
                    + LocationKeys.FILE)
    String default_location_file() default "";

    @AttributeDefinition(name = "Default location: address", description = LocationKeys.CIVIC)
    String default_location_civic() default "";

    @AttributeDefinition(name = "Default location: latitude", description = LocationKeys.LATITUDE)
    String default_location_latitude() default "";

    @AttributeDefinition(name = "Default location: longitude", description = LocationKeys.LONGITUDE)
    String default_location_longitude() default "";

    @AttributeDefinition(
            name = "Default location: radius (m)",
            description = LocationKeys.RADIUS,
            min = "0",
            max = "1000000")
    int default_location_radius_metres() default 0;

    @AttributeDefinition(
            name = "Default location: provider",
            description =
                    "The URI that names this server in the provided-by of every default location, those of networks"
                            + " too (RFC 6881 SP-23). Empty: sip: and loc.src, or sip:lis-discovery.invalid without that.")
    String default_location_provider() default "";

    /** The values of {@code convey}. */
    enum Convey {
        AUTO,
        VALUE,
        REFERENCE,
        BOTH
    }

    /** The values of {@code callback.headers}. */
    enum CallbackHeaders {
        PAI,
        BOTH,
        NONE
    }

    /** The values of {@code on.register}. */
    enum OnRegister {
        NOTHING,
        DISCOVER,
        LOCATE
    }
}
