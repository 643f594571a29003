package org.lisdiscovery.sql.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code org.lisdiscovery.sql}. */
@ObjectClassDefinition(
        name = "LIS Discovery: SQL",
        description = "The database that knows where callers are. It is not asked until url and query are set.")
@interface SqlConfig {
    String PID = "org.lisdiscovery.sql";

    @AttributeDefinition(
            name = "JDBC URL",
            description = "Such as jdbc:postgresql://db.example/radius?sslmode=verify-full, without the password."
                    + " Empty: no database is asked.",
            required = false)
    String url() default "";

    @AttributeDefinition(name = "User name", description = "A login that may only read.", required = false)
    String user() default "";

    @AttributeDefinition(
            name = "Password",
            description = "The password for that login. Whoever may list the container's configurations can read it;"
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
            name = "Query",
            description = "One SELECT that returns the caller's place, in the columns of the places file. It must use"
                    + " :address, and may use :port and :transport. End a line with a backslash to go on in the next.",
            required = false)
    String query() default "";

    @AttributeDefinition(
            name = "Connections",
            description =
                    "How many callers are looked up at once. The check of the database takes one connection more.",
            min = "1",
            max = "32")
    int connections() default 8;

    @AttributeDefinition(
            name = "Query time (s)",
            description =
                    "When the database is told to cancel a query. The call itself stops waiting at deadline.millis"
                            + " of org.lisdiscovery.locator.",
            min = "1",
            max = "60")
    int query_seconds() default 2;
}
