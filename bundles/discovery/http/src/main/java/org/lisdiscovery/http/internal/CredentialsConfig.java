package org.lisdiscovery.http.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of the factory {@code org.lisdiscovery.credentials}. */
@ObjectClassDefinition(
        name = "LIS Discovery: credentials",
        description = "The credentials for one server: a login (Digest or Basic) or a bearer token, a client"
                + " certificate, or both. They go to that host only, and only over TLS. Files are read when this"
                + " configuration changes.")
public @interface CredentialsConfig {
    @AttributeDefinition(
            name = "Host",
            description = "The server, as its URI names it: HOST for any port, or HOST:PORT. There are no wildcards.")
    String host() default "";

    @AttributeDefinition(name = "User name", description = "The user name for HTTP Digest or Basic.", required = false)
    String username() default "";

    @AttributeDefinition(
            name = "Password",
            description =
                    "The password for that user name. Whoever may list the container's configurations can read it;"
                            + " 'password.file' avoids that.",
            type = AttributeType.PASSWORD,
            required = false)
    String password() default "";

    @AttributeDefinition(
            name = "Password file",
            description = "A file that holds the password, in place of 'password'.",
            required = false)
    String password_file() default "";

    @AttributeDefinition(
            name = "Bearer token",
            description = "A token to send as 'Authorization: Bearer' with every request, in place of a login. Whoever"
                    + " may list the container's configurations can read it; 'token.file' avoids that.",
            type = AttributeType.PASSWORD,
            required = false)
    String token() default "";

    @AttributeDefinition(
            name = "Bearer token file",
            description = "A file that holds the bearer token, in place of 'token'.",
            required = false)
    String token_file() default "";

    @AttributeDefinition(
            name = "Client certificate",
            description = "A PEM, DER or PKCS#12 file with the client certificate and any intermediate certificates.",
            required = false)
    String certificate_file() default "";

    @AttributeDefinition(
            name = "Private key",
            description = "A PEM or PKCS#12 file with the certificate's private key, if 'certificate.file' lacks it.",
            required = false)
    String key_file() default "";

    @AttributeDefinition(
            name = "Password of the key",
            description = "The password of the PKCS#12 file or of the encrypted key, if it has one.",
            type = AttributeType.PASSWORD,
            required = false)
    String key_password() default "";

    @AttributeDefinition(
            name = "Password file of the key",
            description = "A file that holds that password, in place of 'key.password'.",
            required = false)
    String key_password_file() default "";
}
