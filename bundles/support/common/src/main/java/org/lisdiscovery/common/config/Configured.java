package org.lisdiscovery.common.config;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.log.Logs;
import org.slf4j.Logger;

/**
 * Holds a component's last good settings. A bad configuration never fails an activation, because Declarative Services
 * would not recover from that. Nor do the defaults replace it, because they may trust more than the operator meant to.
 *
 * @param <S> the checked, immutable settings
 */
public final class Configured<S> {
    private static final Logger LOG = Logs.getLogger(Configured.class);

    private final String pid;
    private final Schema<?> schema;
    private final Function<Map<String, ?>, S> reader;
    private volatile @Nullable S settings;
    private volatile Configurable.State state;

    /**
     * Creates a holder that has no settings yet.
     *
     * @param type the metatype annotation; its elements are String, String[], int, boolean or an enum, with defaults
     * @param check makes the settings, or throws a {@link BadSettingException}
     */
    public <C extends Annotation> Configured(String pid, Class<C> type, Function<C, S> check) {
        Schema<C> keys = new Schema<>(type);
        this.pid = pid;
        this.schema = keys;
        this.reader = properties -> check.apply(keys.read(properties));
        this.state = new Configurable.State(pid, Optional.empty(), false, List.of());
    }

    /**
     * Applies the properties of an activation or a modification. Returns the new settings, or nothing if they are
     * refused.
     */
    public synchronized Optional<S> update(Map<String, ?> properties) {
        List<String> warnings = new ArrayList<>();
        try {
            Map<String, ?> written = TrailingComments.remove(FileInstall.repair(properties), schema, warnings::add);
            schema.unknownKeys(written).stream().map(Configured::oneLine).forEach(warnings::add);
            warnings.forEach(warning -> LOG.warn("{}: {}", pid, warning));
            S accepted = reader.apply(written);
            settings = accepted;
            state = new Configurable.State(pid, Optional.empty(), true, warnings);
            return Optional.of(accepted);
        } catch (IllegalArgumentException e) {
            String refusal = oneLine(Failures.describe(e));
            boolean usable = settings != null;
            state = new Configurable.State(pid, Optional.of(refusal), usable, warnings);
            LOG.error(
                    "{} is refused, {}: {}",
                    pid,
                    usable ? "the last good configuration stays in force" : "this part is idle until it is corrected",
                    refusal);
            return Optional.empty();
        }
    }

    /** Returns the settings in force, unless there has never been a good configuration. */
    public Optional<S> current() {
        return Optional.ofNullable(settings);
    }

    /**
     * Returns the settings in force.
     *
     * @throws IllegalStateException with a message for the report, if there has never been a good configuration
     */
    public S get() {
        S current = settings;
        if (current == null) {
            throw new IllegalStateException(
                    pid + " has no usable configuration: " + state.refusal().orElse("it is still starting"));
        }
        return current;
    }

    /** Returns the answer to {@link Configurable#configuration()}. */
    public Configurable.State state() {
        return state;
    }

    private static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " ");
    }
}
