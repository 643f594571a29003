package org.lisdiscovery.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.embedded.LisSuite;
import picocli.CommandLine.Option;

/** The options that every command with a suite has. Each stands for a key, and wins over --set and the files. */
final class SuiteOptions {
    private static final Pattern SETTING =
            Pattern.compile("\\s*([^\\s:=]+)\\s*:\\s*([^\\s:=]+)\\s*=(.*)", Pattern.DOTALL);

    @Option(
            names = "--dns",
            paramLabel = "HOST[:PORT]",
            description =
                    "The DNS server for every lookup, the LIS's name included. Repeatable. Default: the system's.")
    List<String> dns = new ArrayList<>();

    @Option(
            names = "--stun",
            paramLabel = "HOST[:PORT]",
            description = "A STUN server that tells this host's public address. Repeatable. Default: none.")
    List<String> stun = new ArrayList<>();

    @Option(
            names = "--sources",
            paramLabel = "NAME,...",
            description = "How to learn about this host: dhcp, local, natpmp, pcp, upnp, stun, or a plugin's name."
                    + " Default: all that are installed. It never turns off places or SQL.")
    List<String> sources = new ArrayList<>();

    @Option(
            names = "--site",
            paramLabel = "CIDR",
            description = "A network whose callers are where this host is. Repeatable.")
    List<String> sites = new ArrayList<>();

    @Option(
            names = "--trust",
            paramLabel = "FILE.pem",
            description = "Certificates to trust for a LIS's HTTPS. Repeatable.")
    List<String> trust = new ArrayList<>();

    @Option(
            names = "--deadline",
            paramLabel = "MS",
            description = "How long to wait for the answer. Default: 10000; for a call through the proxy, 1000.")
    @Nullable
    Integer deadline;

    @Option(names = "--config", paramLabel = "DIR", description = "A directory of .cfg files, like Karaf's etc/.")
    @Nullable
    Path config;

    @Option(
            names = "--set",
            paramLabel = "PID:KEY=VALUE",
            description = "Any key of the configuration; wins over --config. Repeatable.")
    List<String> settings = new ArrayList<>();

    @Option(names = "--plugins", paramLabel = "DIR", description = "A directory of plugin bundles to start.")
    @Nullable
    Path plugins;

    /** Returns a builder that has these options. Addresses are checked here, also if the part will not run. */
    LisSuite.Builder builder() {
        LisSuite.Builder suite = LisSuite.builder();
        if (config != null) {
            suite.configDirectory(directory("--config", config));
        }
        if (plugins != null) {
            suite.pluginDirectory(directory("--plugins", plugins));
        }
        settings.forEach(setting -> set(suite, setting));
        setList(suite, Pid.DNS, "servers", "--dns", dns, HostPort::parse);
        setList(suite, Pid.STUN, "servers", "--stun", stun, HostPort::parse);
        setList(suite, Pid.LOCATOR, "sources", "--sources", sources, name -> name);
        setList(suite, Pid.LOCATOR, "site.networks", "--site", sites, Network::parse);
        if (!trust.isEmpty()) {
            // In quotes, a path may have spaces and commas.
            List<String> paths = trust.stream()
                    .map(path -> '"' + given("--trust", path) + '"')
                    .toList();
            suite.set(Pid.HTTP, "trust.files", String.join(",", paths), "--trust");
        }
        if (deadline != null) {
            suite.set(Pid.LOCATOR, "deadline.millis", deadline.toString(), "--deadline");
        }
        return suite;
    }

    /** Returns whether a --set names this key. */
    boolean sets(String pid, String key) {
        return settings.stream()
                .map(SETTING::matcher)
                .anyMatch(parts -> parts.matches()
                        && parts.group(1).equals(pid)
                        && parts.group(2).equalsIgnoreCase(key));
    }

    Optional<Duration> deadline() {
        return Optional.ofNullable(deadline).map(Duration::ofMillis);
    }

    /** An unknown source is an error on the command line. In a file it is a warning, as its plugin may be installed later. */
    void checkSources(List<String> problems, Console console) {
        if (!sources.isEmpty() && !problems.isEmpty()) {
            throw new UsageException("--sources: " + problems.get(0));
        }
        problems.forEach(problem -> console.warning(Pid.LOCATOR + ": sources: " + problem));
    }

    /** Sets a key from a repeatable option, if it was given. Each value may be a list. */
    static void setList(
            LisSuite.Builder suite,
            String pid,
            String key,
            String option,
            List<String> values,
            Function<String, ?> check) {
        List<String> items = values.stream()
                .flatMap(value -> List.of(given(option, value).split(",", -1)).stream())
                .map(item -> given(option, item).strip())
                .toList();
        items.forEach(item -> UsageException.parse(option, item, check));
        if (!items.isEmpty()) {
            suite.set(pid, key, String.join(",", items), option);
        }
    }

    /** An empty value is most often a shell variable that is not set, and would silently mean the default. */
    static String given(String option, String value) {
        if (value.isBlank()) {
            throw new UsageException(option + ": a value is empty");
        }
        return value;
    }

    private static void set(LisSuite.Builder suite, String setting) {
        Matcher parts = SETTING.matcher(setting);
        if (!parts.matches()) {
            // What follows the equals sign may be a credential.
            throw new UsageException("--set: '" + setting.replaceFirst("(?s)=.*", "=...")
                    + "' is not PID:KEY=VALUE, such as org.lisdiscovery.locator:cache.seconds=30");
        }
        suite.set(parts.group(1), parts.group(2), parts.group(3), "--set " + parts.group(1) + ":" + parts.group(2));
    }

    private static Path directory(String option, Path path) {
        given(option, path.toString());
        if (!Files.isDirectory(path)) {
            throw new UsageException(option + ": " + path
                    + (Files.exists(path) ? " is a file; name the directory that holds it" : " does not exist"));
        }
        return path;
    }
}
