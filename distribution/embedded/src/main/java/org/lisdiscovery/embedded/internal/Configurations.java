package org.lisdiscovery.embedded.internal;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.common.log.Logs;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.slf4j.Logger;

/** Copies files and settings to Configuration Admin, and says which of them a component's refusal or warning is about. */
final class Configurations {
    private static final Logger LOG = Logs.getLogger(Configurations.class);
    private static final String ANY_BUNDLE = "?";
    private static final Pattern REFUSAL = Pattern.compile("([^\\s:]+): (.*)");
    private static final Pattern UNKNOWN_KEY = Pattern.compile("unknown key '(.*)' is ignored(.*)");

    private final ConfigurationAdmin admin;
    private final ConfigSources sources;
    private final Map<String, Applied> applied = new ConcurrentSkipListMap<>();

    Configurations(ConfigurationAdmin admin, ConfigSources sources) {
        this.admin = admin;
        this.sources = sources;
    }

    /** Applies what has changed for these PIDs. A PID whose file cannot be read stays as it is. */
    void apply(Pids known, Consumer<RuntimeException> problems) {
        Set<String> pids = sources.pids();
        pids.removeIf(pid -> !known.contains(pid));
        pids.addAll(applied.keySet());
        Set<String> mentioned = sources.pids();
        for (String pid : pids) {
            try {
                if (mentioned.contains(pid)) {
                    update(pid, known.factoryOf(pid), sources.read(pid));
                } else {
                    delete(pid);
                }
            } catch (IllegalArgumentException e) {
                problems.accept(e);
            } catch (IOException e) {
                problems.accept(new IllegalStateException(pid + " cannot be configured: " + e.getMessage(), e));
            }
        }
    }

    /** Returns why a component refused its configuration, beginning with where the operator wrote the value. */
    Optional<String> refusal(Configurable.State state) {
        return state.refusal().map(refusal -> {
            Matcher parts = REFUSAL.matcher(refusal);
            Optional<String> origin = parts.matches() ? origin(state, parts.group(1)) : Optional.empty();
            return origin.map(where -> where + ": " + parts.group(2)).orElse(state.pid() + ": " + refusal);
        });
    }

    Stream<String> warnings(Configurable.State state) {
        return state.warnings().stream().map(warning -> {
            Matcher parts = UNKNOWN_KEY.matcher(warning);
            Optional<String> origin = parts.matches() ? origin(state, parts.group(1)) : Optional.empty();
            return origin.map(where -> where + ": this unknown key is ignored" + parts.group(2))
                    .orElse(state.pid() + ": " + warning);
        });
    }

    /** Returns the warnings from reading the files. */
    Stream<String> warnings() {
        return applied.values().stream().flatMap(each -> each.config().warnings().stream());
    }

    private Optional<String> origin(Configurable.State state, String key) {
        return Optional.ofNullable(applied.get(state.pid().replace('~', '-')))
                .flatMap(each -> each.config().origin(key));
    }

    private void update(String pid, Optional<String> factory, PidConfig config) throws IOException {
        Applied before = applied.get(pid);
        Configuration target = before == null ? create(pid, factory) : before.target();
        applied.put(pid, new Applied(config, target));
        if (before == null || !before.config().values().equals(config.values())) {
            config.warnings().forEach(LOG::warn);
            target.update(FrameworkUtil.asDictionary(config.values()));
            if (before != null) {
                LOG.info("{} has changed", pid);
            }
        }
    }

    private Configuration create(String pid, Optional<String> factory) throws IOException {
        return factory.isPresent()
                ? admin.getFactoryConfiguration(
                        factory.get(), pid.substring(factory.get().length() + 1), ANY_BUNDLE)
                : admin.getConfiguration(pid, ANY_BUNDLE);
    }

    private void delete(String pid) throws IOException {
        Applied before = applied.remove(pid);
        if (before != null) {
            before.target().delete();
            LOG.info("{} has been removed", pid);
        }
    }

    private record Applied(PidConfig config, Configuration target) {}
}
