package org.lisdiscovery.dns.internal;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.text.TextFiles;
import org.slf4j.Logger;

/** The system's hosts file. dnsjava's reader goes to the disk during a lookup and keeps one address for a name. */
final class HostsFile {
    private static final Logger LOG = Logs.getLogger(HostsFile.class);
    private static final Pattern SPACE = Pattern.compile("\\s+");

    private final Path file;
    private List<Long> version = List.of();
    private Map<String, List<InetAddress>> entries = Map.of();

    HostsFile(Path file) {
        this.file = file;
    }

    static String key(String host) {
        String name = host.toLowerCase(Locale.ROOT);
        return name.endsWith(".") ? name : name + ".";
    }

    /** Returns the addresses of each {@link #key}, reading the file only if it has changed. */
    synchronized Map<String, List<InetAddress>> read() {
        List<Long> current = List.of(file.toFile().lastModified(), file.toFile().length());
        if (!current.equals(version)) {
            version = current;
            try {
                entries = file.toFile().exists() ? parse(TextFiles.read(file)) : Map.of();
            } catch (IllegalArgumentException e) {
                LOG.warn("The hosts file is not used: {}", e.getMessage());
                entries = Map.of();
            }
        }
        return entries;
    }

    private static Map<String, List<InetAddress>> parse(String text) {
        Map<String, List<InetAddress>> found = new HashMap<>();
        text.lines().forEach(line -> {
            int comment = line.indexOf('#');
            String[] words = SPACE.split((comment < 0 ? line : line.substring(0, comment)).strip(), -1);
            IpAddresses.tryParse(words[0]).ifPresent(address -> {
                for (int i = 1; i < words.length; i++) {
                    found.computeIfAbsent(key(words[i]), name -> new ArrayList<>())
                            .add(address);
                }
            });
        });
        return found;
    }
}
