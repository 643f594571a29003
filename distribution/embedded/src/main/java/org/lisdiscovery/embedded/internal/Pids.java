package org.lisdiscovery.embedded.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;

/**
 * The PIDs that bundles declare. They are read from the descriptors, because they are needed before anything starts.
 *
 * @param single the PIDs that have one configuration
 * @param factories the PIDs that have a configuration for each {@code FACTORY_PID-NAME}
 */
record Pids(Set<String> single, Set<String> factories) {
    private static final String SUITE = "org.lisdiscovery.";
    private static final String VALUE = "\\s*=\\s*[\"']([^\"']+)";
    private static final Pattern DESIGNATED = Pattern.compile("Designate\\s[^>]*?\\bpid" + VALUE);
    private static final Pattern FACTORY = Pattern.compile("\\bfactoryPid" + VALUE);
    private static final Pattern CONFIGURATION_PID = Pattern.compile("\\bconfiguration-pid" + VALUE);
    private static final Pattern COMPONENT_NAME = Pattern.compile("component\\s[^>]*?\\bname" + VALUE);

    static Pids of(List<Bundle> bundles) {
        Pids pids = new Pids(new TreeSet<>(), new TreeSet<>());
        for (Bundle bundle : bundles) {
            if (bundle.getHeaders("").get("Service-Component") != null) {
                pids.read(bundle, "OSGI-INF/");
                pids.read(bundle, "OSGI-INF/metatype/");
            }
        }
        pids.single.removeAll(pids.factories);
        return pids;
    }

    static boolean looksLikeTheSuites(String pid) {
        return pid.regionMatches(true, 0, SUITE, 0, SUITE.length());
    }

    boolean contains(String pid) {
        return single.contains(pid) || factoryOf(pid).isPresent();
    }

    /** Returns the factory that {@code pid} names an instance of. */
    Optional<String> factoryOf(String pid) {
        return factories.stream()
                .filter(factory -> pid.startsWith(factory + "-") && pid.length() > factory.length() + 1)
                .max(Comparator.comparing(String::length));
    }

    /** Returns the PIDs as an operator writes them. */
    Set<String> names() {
        Set<String> names = new TreeSet<>(single);
        factories.forEach(factory -> names.add(factory + "-NAME"));
        return names;
    }

    private void read(Bundle bundle, String directory) {
        Enumeration<String> paths = bundle.getEntryPaths(directory);
        for (String path : paths == null ? List.<String>of() : Collections.list(paths)) {
            if (path.endsWith(".xml")) {
                String xml = text(bundle.getEntry(path));
                collect(FACTORY, xml, factories);
                collect(DESIGNATED, xml, single);
                // A component that names no PID has its name as its PID; the suite's components never rely on that.
                if (!collect(CONFIGURATION_PID, xml, single)
                        && !bundle.getLocation().startsWith("lis:")) {
                    collect(COMPONENT_NAME, xml, single);
                }
            }
        }
    }

    private static boolean collect(Pattern attribute, String xml, Set<String> pids) {
        boolean found = false;
        for (Matcher matcher = attribute.matcher(xml); matcher.find(); found = true) {
            Collections.addAll(pids, matcher.group(1).strip().split("\\s+"));
        }
        return found;
    }

    private static String text(URL entry) {
        try (InputStream in = entry.openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new IllegalStateException(entry + " cannot be read: " + e.getMessage(), e);
        }
    }
}
