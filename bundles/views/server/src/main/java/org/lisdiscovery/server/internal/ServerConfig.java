package org.lisdiscovery.server.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code org.lisdiscovery.server}. */
@ObjectClassDefinition(
        name = "The LIS",
        description = "Our own LIS, which answers HELD at /lis from the places file, SQL and other location sources."
                + " Files are read whenever this configuration is applied, and whenever a TLS file changes.")
@interface ServerConfig {
    String PID = "org.lisdiscovery.server";

    @AttributeDefinition(
            name = "Listen address",
            description = "HOST:PORT, which serves the LIS and nothing else. 0.0.0.0 or [::] is every address. The word"
                    + " 'web' puts the LIS on the listener of org.lisdiscovery.web instead, beside the status page.")
    String listen() default "127.0.0.1:5985";

    @AttributeDefinition(
            name = "TLS certificate file",
            required = false,
            description = "A PEM or PKCS#12 file with the certificate chain. With it, the listener speaks HTTPS instead"
                    + " of HTTP.")
    String tls_certificate_file() default "";

    @AttributeDefinition(
            name = "TLS key file",
            required = false,
            description = "A PEM or PKCS#12 file with the private key, if tls.certificate.file lacks it.")
    String tls_key_file() default "";

    @AttributeDefinition(
            name = "TLS key password",
            type = AttributeType.PASSWORD,
            required = false,
            description = "The password of the PKCS#12 file or of the encrypted key, if it has one.")
    String tls_key_password() default "";

    @AttributeDefinition(
            name = "Networks",
            required = false,
            description = "The networks that this LIS serves. An address in them that no source knows gets"
                    + " locationUnknown, so that its device asks again, instead of notLocatable. List them if the"
                    + " addresses come from a database.")
    String[] networks() default {};

    @AttributeDefinition(
            name = "Token",
            type = AttributeType.PASSWORD,
            required = false,
            description = "A secret whose holder may ask about any address (RFC 6155): 16 to 512 letters, digits and"
                    + " -._~+/= characters, as from 'openssl rand -hex 24'. Without one, devices can ask only about"
                    + " themselves. Whoever may list the container's configurations can read this key; token.file"
                    + " avoids that.")
    String[] token() default {};

    @AttributeDefinition(
            name = "Token file",
            required = false,
            description = "A file with tokens, one a line. They are accepted as well as those in the key 'token'.")
    String token_file() default "";

    @AttributeDefinition(
            name = "Login file",
            required = false,
            description =
                    "A file of USER:PASSWORD lines. With it, a device must send one of these Basic logins to learn"
                            + " its own location. Without it, a device needs no login, and any that it sends is ignored.")
    String login_file() default "";

    @AttributeDefinition(
            name = "Reverse proxies",
            required = false,
            description =
                    "The addresses or networks of reverse proxies in front of the LIS. Only their Forwarded header"
                            + " (RFC 7239) is believed, and they are never located themselves.")
    String[] trusted_proxies() default {};

    @AttributeDefinition(
            name = "Requests a minute",
            min = "0",
            max = "1000000",
            description = "How many requests one IPv4 address or IPv6 /56 may send at once, and then in each minute."
                    + " Holders of a token have no limit. 0 turns the limit off.")
    int requests_per_minute() default 600;

    @AttributeDefinition(
            name = "Public URL",
            required = false,
            description = "The URL under which answering points reach this very node, without /lis, such as"
                    + " https://lis1.isp.example. Location URIs begin with it. If it is empty, they name the host that"
                    + " the device asked, and there are none behind a reverse proxy.")
    String public_url() default "";

    @AttributeDefinition(
            name = "Lifetime of a location URI",
            min = "60",
            max = "86400",
            description = "How long a new location URI works. It is given out again during the first half of that time."
                    + " RFC 5985 asks for 30 minutes at least.")
    int location_uri_seconds() default 3600;

    @AttributeDefinition(
            name = "Location URIs at a time",
            min = "0",
            max = "1000000",
            description = "How many location URIs may be valid at once. At the limit, locations go only by value until"
                    + " others expire. 0 turns location URIs off.")
    int location_uri_entries() default 20_000;
}
