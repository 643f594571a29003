package org.lisdiscovery.itests.containers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A container's directory of .cfg files, edited as an operator would. */
record Etc(Path directory) {
    /** A key that the suite ignores, by which a test sees that Configuration Admin has read a file. */
    static final String EDIT = ".edit";

    /** Saves the shipped file with some keys changed, and returns the value of its {@link #EDIT} key. */
    String save(String pid, Map<String, String> changes) throws IOException {
        String edit = UUID.randomUUID().toString();
        save(pid, (shipped(pid, changes) + EDIT + " = " + edit + "\n").getBytes(StandardCharsets.UTF_8));
        return edit;
    }

    /** Replaces the file in one step, as half a file would stand for the defaults. */
    void save(String pid, byte[] content) throws IOException {
        Path draft = Files.write(directory.resolve("draft.tmp"), content);
        Files.move(draft, directory.resolve(pid + ".cfg"), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Returns whether the file is as it was saved with these changes. */
    boolean holds(String pid, Map<String, String> changes) throws IOException {
        Path file = directory.resolve(pid + ".cfg");
        return Files.exists(file)
                && new String(Files.readAllBytes(file), StandardCharsets.UTF_8).startsWith(shipped(pid, changes));
    }

    private static String shipped(String pid, Map<String, String> changes) throws IOException {
        String text = Files.readString(Build.SHIPPED_ETC.resolve(pid + ".cfg"));
        for (Map.Entry<String, String> change : changes.entrySet()) {
            Matcher line = Pattern.compile("(?m)^" + Pattern.quote(change.getKey()) + " =.*")
                    .matcher(text);
            // A misspelt key would leave a default in force, and the defaults talk to the real network.
            assertThat(line.find())
                    .as("%s has the key %s", pid, change.getKey())
                    .isTrue();
            text = line.replaceFirst(Matcher.quoteReplacement(change.getKey() + " = " + change.getValue()));
        }
        return text;
    }
}
