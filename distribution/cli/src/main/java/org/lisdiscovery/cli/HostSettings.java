package org.lisdiscovery.cli;

import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.embedded.LisSuite;
import org.lisdiscovery.embedded.Part;
import org.lisdiscovery.embedded.StartException;

/** Reads the locator's keys before the start, so that only the sources that this host needs are started. */
final class HostSettings {
    private static final Pattern ITEM = Pattern.compile("[^\\s\\h,;\"\\[\\]]+");

    private final Map<String, String> keys;

    HostSettings(LisSuite.Builder suite) throws StartException {
        keys = suite.settings(Pid.LOCATOR);
    }

    /** Returns the parts of the selected sources. */
    Set<Part> sources() {
        List<String> selected = items("sources");
        Set<Part> parts = Part.sources();
        parts.removeIf(part -> !selected.isEmpty()
                && !selected.containsAll(part.sourceName().stream().toList()));
        return parts;
    }

    boolean mayRunInBackground() {
        return !items("site.networks").isEmpty() || !items("host.background").isEmpty();
    }

    boolean isOnSite(InetAddress address) {
        return Network.anyContains(sites(), address)
                && !Network.anyContains(networks("site.excluded.networks"), address);
    }

    /** Turns off locating this host in the background. A bad value is left as it is, so that the locator refuses it. */
    void stopBackground(LisSuite.Builder suite) {
        if (!sites().isEmpty()) {
            suite.set(Pid.LOCATOR, "site.networks", "");
        }
        if (String.join(",", items("host.background")).matches("true|yes|on|1")) {
            suite.set(Pid.LOCATOR, "host.background", "false");
        }
    }

    /** Says which of the selected sources are not installed, with those that are. */
    List<String> unknownSources(LisSuite suite) {
        Set<String> installed = new TreeSet<>();
        Part.sources().forEach(part -> part.sourceName().ifPresent(installed::add));
        suite.sourceNames().forEach(name -> installed.add(name.toLowerCase(Locale.ROOT)));
        return items("sources").stream()
                .filter(name -> !installed.contains(name))
                .map(name -> "there is no source '" + name + "'; installed are " + String.join(", ", installed))
                .toList();
    }

    private List<Network> sites() {
        return networks("site.networks");
    }

    private List<Network> networks(String key) {
        try {
            return items(key).stream().map(Network::parse).toList();
        } catch (IllegalArgumentException refusedAtStart) {
            return List.of();
        }
    }

    private List<String> items(String key) {
        return items(keys, key);
    }

    /** Returns the items of a key that is a list, in lower case. */
    static List<String> items(Map<String, String> keys, String key) {
        return ITEM.matcher(keys.getOrDefault(key, "").toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
