package org.lisdiscovery.alerts.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code org.lisdiscovery.alerts}. */
@ObjectClassDefinition(
        name = "LIS Discovery: Alerts",
        description = "Who is told of emergency calls, and how. An alert holds the caller's location.")
@interface AlertsConfig {
    String PID = "org.lisdiscovery.alerts";

    @AttributeDefinition(
            name = "Receivers",
            description = "The http, https and mailto URLs that are told of every call. Put one with a comma or"
                    + " semicolon in double quotes. A place's own are in its notify column.",
            required = false)
    String[] receivers() default {};

    @AttributeDefinition(
            name = "Retry time (s)",
            description = "How long an alert is tried again before it counts as failed.",
            min = "1",
            max = "3600")
    int retry_seconds() default 600;

    @AttributeDefinition(
            name = "Webhook secret",
            description = "Signs each webhook request with HMAC-SHA256. At least 16 characters. Empty: no signature.",
            type = AttributeType.PASSWORD,
            required = false)
    String webhook_secret() default "";

    @AttributeDefinition(
            name = "Webhook secret file",
            description = "A file that holds the secret, in place of 'webhook.secret'.",
            required = false)
    String webhook_secret_file() default "";

    @AttributeDefinition(
            name = "SMTP server",
            description =
                    "HOST or HOST:PORT. The port is 587, 465 or 25 by default, as 'smtp.tls' says. Empty: no mail.",
            required = false)
    String smtp_server() default "";

    @AttributeDefinition(
            name = "TLS to the SMTP server",
            description = "starttls: required, after connecting. implicit: from the first byte. none: in the clear,"
                    + " and without a login.")
    SmtpServer.Tls smtp_tls() default SmtpServer.Tls.STARTTLS;

    @AttributeDefinition(name = "SMTP user name", description = "Empty: no login.", required = false)
    String smtp_user() default "";

    @AttributeDefinition(
            name = "SMTP password",
            description = "The password for that login. Whoever may list the container's configurations can read it;"
                    + " 'smtp.password.file' avoids that.",
            type = AttributeType.PASSWORD,
            required = false)
    String smtp_password() default "";

    @AttributeDefinition(
            name = "SMTP password file",
            description = "A file that holds the password, in place of 'smtp.password'.",
            required = false)
    String smtp_password_file() default "";

    @AttributeDefinition(
            name = "Sender",
            description = "The mailbox that mails come from, such as lis@example.com. Empty: each receiver's own.",
            required = false)
    String smtp_from() default "";

    @AttributeDefinition(
            name = "Digest time (s)",
            description = "After each mail, further alerts for that mailbox gather this long and go in one mail.",
            min = "1",
            max = "300")
    int digest_seconds() default 15;

    @AttributeDefinition(
            name = "Trusted certificates",
            description = "PEM or DER files with certificates to trust for webhooks and the SMTP server, besides the"
                    + " Java runtime's authorities. Put a path with spaces in double quotes.",
            required = false)
    String[] trust_files() default {};
}
