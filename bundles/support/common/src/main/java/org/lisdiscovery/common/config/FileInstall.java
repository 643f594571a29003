package org.lisdiscovery.common.config;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.lisdiscovery.common.text.TextFiles;

/**
 * Repairs properties that Felix FileInstall has loaded from Karaf's {@code etc/}. FileInstall reads every file as
 * Latin-1, so an accent in UTF-8 becomes two letters, and a byte-order mark becomes part of the first key.
 */
final class FileInstall {
    private static final String FILE_NAME = "felix.fileinstall.filename";
    private static final String MARK_AS_LATIN_1 = "\u00EF\u00BB\u00BF";

    private FileInstall() {}

    /**
     * Returns the properties that the operator wrote.
     *
     * @throws IllegalArgumentException if the file is in UTF-16. Reading the file again would not help: FileInstall has
     *     already written it back, with line ends of one byte.
     */
    static Map<String, ?> repair(Map<String, ?> properties) {
        Object file = properties.get(FILE_NAME);
        if (file == null) {
            return properties;
        }
        if (properties.keySet().stream().anyMatch(key -> key.indexOf(0) >= 0)) {
            throw new IllegalArgumentException(
                    file + " is in UTF-16, so none of its keys can be read; write it again as UTF-8");
        }
        Map<String, Object> repaired = new HashMap<>();
        properties.forEach((key, value) -> {
            if (key.startsWith(MARK_AS_LATIN_1)) {
                addFirstLine(text(key), value, repaired);
            } else {
                repaired.put(Values.trimmed(text(key)), decoded(value));
            }
        });
        return repaired;
    }

    /**
     * Repairs the first line. After a byte-order mark, FileInstall takes a comment for a key and an indented line for a
     * value. If a later line sets the same key, the later line wins.
     */
    private static void addFirstLine(String key, Object value, Map<String, Object> repaired) {
        if (key.isEmpty()) {
            String[] line = value.toString().split("\\s*[=:]\\s*|\\s+", 2);
            if (!line[0].isEmpty()) {
                addFirstLine(line[0], line.length > 1 ? line[1] : "", repaired);
            }
        } else if (!key.startsWith("#") && !key.startsWith("!")) {
            repaired.putIfAbsent(Values.trimmed(key), decoded(value));
        }
    }

    private static Object decoded(Object value) {
        if (value instanceof Object[] array) {
            return Stream.of(array).map(FileInstall::decoded).toArray();
        }
        if (value instanceof Collection<?> collection) {
            return collection.stream().map(FileInstall::decoded).toList();
        }
        return value instanceof String string ? text(string) : value;
    }

    /**
     * Decodes a text again. One with characters beyond Latin-1 came from an escape or an override, and is left alone.
     */
    private static String text(String read) {
        return read.chars().allMatch(c -> c <= 0xFF)
                ? TextFiles.decode(read.getBytes(StandardCharsets.ISO_8859_1))
                : read;
    }
}
