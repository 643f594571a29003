package org.lisdiscovery.http.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code org.lisdiscovery.http}. */
@ObjectClassDefinition(
        name = "LIS Discovery: HTTP",
        description = "Which servers HELD and LoST requests may go to, how they are checked, and the limits.")
public @interface HttpConfig {
    @AttributeDefinition(
            name = "Allowed servers",
            description = "Host names (lis.example, or *.example for every name below it), addresses and networks"
                    + " (10.1.0.0/16) that may be connected to even if they are more private than the address that"
                    + " led to them. Link-local, multicast and reserved addresses stay forbidden.",
            required = false)
    String[] allow() default {};

    @AttributeDefinition(
            name = "Only allowed servers",
            description = "Connect to no server but those in 'allow' and those whose URI is in the configuration.")
    boolean allow_only() default false;

    @AttributeDefinition(
            name = "Require HTTPS",
            description = "Refuse http URIs. Otherwise they are used, with a warning in the report.")
    boolean https_required() default false;

    @AttributeDefinition(
            name = "Fall back to HTTP",
            description = "After a failed TLS handshake, send the request again unencrypted and without credentials"
                    + " (RFC 6881 ED-61): to port 80 in place of 443, and otherwise to the same port. Whoever can"
                    + " break the handshake can then read and forge locations.")
    boolean https_fallback() default false;

    @AttributeDefinition(
            name = "Trusted certificates",
            description = "Files with certificates to trust, of authorities or of servers: PEM, DER or PKCS#12. Put a"
                    + " path with spaces in double quotes. They are read when this configuration changes.",
            required = false)
    String[] trust_files() default {};

    @AttributeDefinition(
            name = "Password of the trust files",
            description = "The password of the PKCS#12 files in 'trust.files', if they have one.",
            type = AttributeType.PASSWORD,
            required = false)
    String trust_password() default "";

    @AttributeDefinition(
            name = "Trust the JDK's authorities",
            description = "Trust the certificate authorities of the Java runtime as well as 'trust.files'.")
    boolean trust_jdk() default true;

    @AttributeDefinition(
            name = "Largest response",
            description = "The largest response body, in units of 1024 bytes. A larger one is refused.",
            min = "1",
            max = "1024")
    int response_kilobytes() default 256;

    @AttributeDefinition(
            name = "Connections per server",
            description = "The most requests under way to one host and port; each has its own connection. If the server"
                    + " is answering, as many requests again may wait up to 250 ms for one to end; any other is"
                    + " refused at once. 2,000 requests a second that take 50 ms each need 100.",
            min = "1",
            max = "65535")
    int connections_per_server() default 512;

    @AttributeDefinition(
            name = "Connections in all",
            description = "The most requests under way to all servers together. A further request is refused at once."
                    + " Keep this several times 'connections.per.server', so that a hanging server leaves room for"
                    + " the others.",
            min = "1",
            max = "65535")
    int connections_total() default 4096;

    @AttributeDefinition(
            name = "Idle time",
            description = "How many seconds an unused connection is kept for the next request; 0 keeps none.",
            min = "0",
            max = "3600")
    int idle_seconds() default 30;

    @AttributeDefinition(
            name = "Resend time",
            description = "After this many milliseconds without an answer, a second copy of the request is sent on a"
                    + " new connection. That is done only if the first copy used a reused connection, or the server"
                    + " has another address. A server that was slower than this before gets more time. 0: never.",
            min = "0",
            max = "60000")
    int resend_millis() default 200;
}
