package org.lisdiscovery.embedded.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Where configuration comes from.
 *
 * @param settings single keys, which win over the files; the last of them wins
 */
public record ConfigSources(Optional<Path> directory, List<Setting> settings) {
    private static final String SUFFIX = ".cfg";

    /** Returns the current keys of a PID, or throws an {@link IllegalArgumentException} that names the cause. */
    public PidConfig read(String pid) {
        PidConfig config = new PidConfig();
        String name = pid.replace('~', '-');
        Path file = files().get(name);
        if (file != null) {
            new CfgFile(name, file, System::getenv).readInto(config);
        }
        settings.stream().filter(setting -> setting.pid().equals(name)).forEach(config::put);
        return config;
    }

    /** Returns every PID that a file or a setting names, other software's too. */
    Set<String> pids() {
        Set<String> pids = new TreeSet<>(files().keySet());
        settings.forEach(setting -> pids.add(setting.pid()));
        return pids;
    }

    Map<String, Path> files() {
        Map<String, Path> files = new TreeMap<>();
        for (Path file : directory.map(path -> Directory.list(path, SUFFIX)).orElse(List.of())) {
            String name = file.getFileName().toString();
            files.put(name.substring(0, name.length() - SUFFIX.length()).replace('~', '-'), file);
        }
        return files;
    }
}
