package org.lisdiscovery.itests.lab.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;

/** A page of the manual whose files and commands a test runs as they are written. */
public record GuidePage(String name) {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```\\w*\n(.*?)^```$");

    /** Returns the one code block that starts with this text. */
    public String block(String start) {
        return assertThat(BLOCK.matcher(Io.read(Build.docs(name))).results().map(block -> block.group(1)))
                .filteredOn(block -> block.startsWith(start))
                .as("the blocks of %s that start with %s", name, start)
                .singleElement()
                .actual();
    }
}
