package org.lisdiscovery.web.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code org.lisdiscovery.web}. */
@ObjectClassDefinition(
        name = "Web",
        description = "The status page, the JSON API, the HELD endpoint, location URIs, health and metrics, all on one"
                + " listener. Files are read whenever this configuration is applied.")
@interface WebConfig {
    String PID = "org.lisdiscovery.web";

    @AttributeDefinition(
            name = "Listen address",
            description = "HOST:PORT. 0.0.0.0 or [::] is every address; port 0 takes a free port, which the log names."
                    + " A busy port is tried again every second.")
    String listen() default "127.0.0.1:7216";

    @AttributeDefinition(
            name = "Token",
            type = AttributeType.PASSWORD,
            required = false,
            description = "The secret that a client must send for lookups, HELD and the status: 16 to 512 letters,"
                    + " digits and -._~+/= characters, as from 'openssl rand -hex 24'. List two tokens while you"
                    + " replace one. Without a token, those routes refuse everybody. Whoever may list the"
                    + " container's configurations can read this key; token.file avoids that.")
    String[] token() default {};

    @AttributeDefinition(
            name = "Token file",
            required = false,
            description = "A file with tokens, one a line. They are accepted as well as those in the key 'token'.")
    String token_file() default "";

    @AttributeDefinition(
            name = "Metrics token",
            type = AttributeType.PASSWORD,
            required = false,
            description = "A token that opens /metrics and nothing else. If there is none, /metrics needs no token.")
    String[] metrics_token() default {};

    @AttributeDefinition(
            name = "Public URL",
            required = false,
            description = "The URL under which answering points reach this node, not a load balancer, such as"
                    + " https://lis1.example.com. If it is set, a location that the LIS gave only by value also gets"
                    + " a location URI below PUBLIC-URL/locations/. Use http only within a trusted network (RFC 6753"
                    + " section 3).")
    String public_url() default "";

    @AttributeDefinition(
            name = "Lifetime of a location URI",
            min = "60",
            max = "86400",
            description = "How long a location URI of this node works, unless the location's retention time ends"
                    + " sooner. RFC 5985 asks for 30 minutes at least.")
    int location_uri_seconds() default 1800;

    @AttributeDefinition(
            name = "Location URIs at a time",
            min = "1",
            max = "1000000",
            description = "How many location URIs of this node may be valid at once. A large document counts once more"
                    + " for each 4 KiB. At the limit, no URI is made until others expire.")
    int location_uri_entries() default 20_000;

    @AttributeDefinition(
            name = "TLS key file",
            required = false,
            description = "A PKCS#12 or PEM file with the server's private key and certificate chain. With it, the"
                    + " listener speaks HTTPS instead of HTTP.")
    String tls_key_file() default "";

    @AttributeDefinition(
            name = "TLS key password",
            type = AttributeType.PASSWORD,
            required = false,
            description = "The password of tls.key.file.")
    String tls_key_password() default "";
}
