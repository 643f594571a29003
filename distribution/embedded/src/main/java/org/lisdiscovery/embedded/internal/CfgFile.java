package org.lisdiscovery.embedded.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.text.TextFiles;

/** One {@code .cfg} file, with its placeholders and overrides worked out as Karaf does. */
final class CfgFile {
    private final String pid;
    private final Path file;
    private final Function<String, @Nullable String> environment;

    CfgFile(String pid, Path file, Function<String, @Nullable String> environment) {
        this.pid = pid;
        this.file = file;
        this.environment = environment;
    }

    /** Adds the file's keys, or throws an {@link IllegalArgumentException} that names file, key and cause. */
    void readInto(PidConfig config) {
        List<CfgSyntax.Entry> entries = CfgSyntax.parse(TextFiles.read(file));
        Map<String, String> written = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (CfgSyntax.Entry entry : entries) {
            if (entry.key().isEmpty()) {
                throw new IllegalArgumentException(file + ":" + entry.line() + ": write KEY = VALUE");
            }
            String earlier = written.put(entry.key(), entry.value());
            if (earlier != null && !earlier.equals(entry.value())) {
                config.warn(origin(entry) + ": this replaces the value on an earlier line");
            }
        }
        for (CfgSyntax.Entry entry : entries) {
            config.put(override(entry.key()).orElseGet(() -> expand(entry, written, config)));
        }
    }

    private Setting expand(CfgSyntax.Entry entry, Map<String, String> written, PidConfig config) {
        Path directory = file.toAbsolutePath().normalize().resolveSibling("");
        Placeholders placeholders = new Placeholders(
                written, directory, environment, warning -> config.warn(origin(entry) + ": " + warning));
        try {
            return new Setting(pid, entry.key(), placeholders.expand(entry.value()), origin(entry));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(origin(entry) + ": " + Failures.describe(e), e);
        }
    }

    /** As in Karaf, only a key that is in the file can be overridden, and the environment wins. */
    private Optional<Setting> override(String key) {
        String property = pid + "." + key;
        String variable = property.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
        return Optional.ofNullable(environment.apply(variable))
                .map(value -> new Setting(pid, key, value, "$" + variable))
                .or(() -> Optional.ofNullable(System.getProperty(property))
                        .map(value -> new Setting(pid, key, value, "-D" + property)));
    }

    private String origin(CfgSyntax.Entry entry) {
        return file + ":" + entry.line() + ": " + entry.key();
    }
}
