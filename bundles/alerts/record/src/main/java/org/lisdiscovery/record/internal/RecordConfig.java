package org.lisdiscovery.record.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The keys of {@code org.lisdiscovery.record}. */
@ObjectClassDefinition(
        name = "LIS Discovery: Record",
        description = "A JSON line for each emergency call and each alert's delivery. It holds callers' locations.")
@interface RecordConfig {
    String PID = "org.lisdiscovery.record";

    @AttributeDefinition(
            name = "File",
            description =
                    "Where to write, such as /var/lib/lis/record.jsonl. Its directory must exist. Empty: no record.",
            required = false)
    String file() default "";

    @AttributeDefinition(
            name = "Largest file",
            description = "The size, in units of 1024 bytes, at which the file becomes FILE.1 and a new one begins.",
            min = "16",
            max = "1048576")
    int file_kilobytes() default 10_240;

    @AttributeDefinition(
            name = "Old files",
            description = "How many full files are kept, as FILE.1 and up. The oldest is deleted.",
            min = "1",
            max = "1000")
    int old_files() default 9;
}
