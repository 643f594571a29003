package org.lisdiscovery.common.config;

import java.lang.annotation.Annotation;
import java.util.Map;
import java.util.function.Function;
import org.lisdiscovery.api.Configurable;
import org.osgi.service.component.annotations.Modified;

/**
 * A component that reads its settings at each use, and so has nothing to do when they change. A subclass must name
 * {@link Configurable} among its own interfaces, or Declarative Services would not register it as one.
 *
 * @param <S> the checked, immutable settings
 */
public abstract class ConfiguredComponent<S> implements Configurable {
    protected final Configured<S> configured;

    /** Takes the arguments of a {@link Configured}, and the properties of the activation. */
    protected <C extends Annotation> ConfiguredComponent(
            String pid, Class<C> type, Function<C, S> check, Map<String, Object> properties) {
        configured = new Configured<>(pid, type, check);
        configured.update(properties);
    }

    @Modified
    public final void configure(Map<String, Object> properties) {
        configured.update(properties);
    }

    @Override
    public final State configuration() {
        return configured.state();
    }
}
