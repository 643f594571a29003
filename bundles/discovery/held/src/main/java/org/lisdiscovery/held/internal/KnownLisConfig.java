package org.lisdiscovery.held.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The keys of the factory {@code org.lisdiscovery.lis}. */
@ObjectClassDefinition(
        name = "LIS Discovery: a known LIS",
        description = "What the operator knows about one LIS. The keys apply whenever that LIS is asked, however it was"
                + " found.")
public @interface KnownLisConfig {
    String PID = "org.lisdiscovery.lis";

    @AttributeDefinition(
            name = "URI",
            description = "The http or https URI of the LIS, as a report shows it, such as https://lis.example/held.")
    String uri() default "";

    @AttributeDefinition(
            name = "Networks",
            required = false,
            description = "Networks such as 203.0.113.0/24 whose callers go to this LIS first, with no DNS record. If"
                    + " several files list a caller, the longest prefix comes first.")
    String[] networks() default {};

    @AttributeDefinition(
            name = "Echo",
            description = "required: an answer about a caller is discarded unless it echoes the caller's identity."
                    + " waived: you vouch that this LIS looks the caller up. It is then also asked about a made-up"
                    + " address, and an answer that gives the same place is discarded.",
            options = {@Option(label = "required", value = "required"), @Option(label = "waived", value = "waived")},
            defaultValue = "required")
    Echo echo() default Echo.REQUIRED;

    @AttributeDefinition(
            name = "URI of this host",
            required = false,
            description = "The URI by which this LIS knows this host, such as sip:pbx@voice.example or tel:+15550100.")
    String host_identity_uri() default "";

    @AttributeDefinition(
            name = "MAC address of this host",
            required = false,
            description = "The MAC address by which this LIS knows this host, such as 02:00:5e:10:00:01.")
    String host_identity_mac() default "";

    @AttributeDefinition(
            name = "Send the asserted identity",
            description = "Whether a request about a caller also names the user in the P-Asserted-Identity of a trusted"
                    + " hop. Turn it on only if the LIS knows where that user is now. From is never sent.")
    boolean caller_identity_asserted() default false;

    /** Whether an answer has to echo the {@code device} element (RFC 6155 §2.2). */
    enum Echo {
        REQUIRED,
        WAIVED
    }
}
