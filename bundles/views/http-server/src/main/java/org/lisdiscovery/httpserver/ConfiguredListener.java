package org.lisdiscovery.httpserver;

import java.lang.annotation.Annotation;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.common.config.BadSettingException;
import org.lisdiscovery.common.config.Configured;
import org.osgi.service.cm.ManagedServiceFactory;

/**
 * A configuration and the listener that it asks for. A configuration is accepted only once its listener is up, so that
 * no dead location URI is given out. It is applied again when a busy port becomes free, or a key's file changes.
 *
 * @param <S> the checked, immutable settings
 */
public final class ConfiguredListener<S> implements AutoCloseable {
    /** The filter for Felix HTTP's factory of runtimes. */
    public static final String FACTORY = "(service.pid=org.apache.felix.http)";

    private final Configured<S> configured;
    private final Consumer<S> accepted;
    private final WebListener listener; // guarded by this
    private final Future<?> watch;
    private Map<String, Object> properties = Map.of(); // guarded by this
    private @Nullable InetSocketAddress awaited; // guarded by this
    private Map<Path, Long> keyFileTimes = Map.of(); // guarded by this
    private boolean closed; // guarded by this

    /**
     * Creates a listener that waits for its configuration.
     *
     * @param binding gives nothing for settings that need no listener
     * @param accepted is told of each configuration that comes into force
     */
    public <C extends Annotation> ConfiguredListener(
            String pid,
            Class<C> type,
            Function<C, S> check,
            Function<S, Optional<Binding>> binding,
            Consumer<S> accepted,
            ManagedServiceFactory runtimes,
            ScheduledExecutorService timer) {
        this.accepted = accepted;
        listener = new WebListener(pid, runtimes);
        configured = new Configured<>(pid, type, config -> {
            S settings = check.apply(config);
            binding.apply(settings).ifPresentOrElse(this::bind, listener::close);
            return settings;
        });
        watch = timer.scheduleWithFixedDelay(this::look, 1, 1, TimeUnit.SECONDS);
    }

    public synchronized void configure(Map<String, Object> latest) {
        properties = latest;
        awaited = null;
        keyFileTimes = times(keyFileTimes.keySet());
        configured.update(latest).ifPresent(accepted);
    }

    /** Returns the settings in force, unless there has never been a good configuration. */
    public Optional<S> current() {
        return configured.current();
    }

    public Configurable.State state() {
        return configured.state();
    }

    /** Returns the URL of the listener's root, if it is listening. */
    public synchronized Optional<URI> url() {
        return listener.url();
    }

    @Override
    public synchronized void close() {
        closed = true;
        watch.cancel(false);
        listener.close();
    }

    private synchronized void bind(Binding binding) {
        Set<Path> files = Set.copyOf(binding.key().map(ServerKey::files).orElse(List.of()));
        if (!files.equals(keyFileTimes.keySet())) {
            keyFileTimes = times(files);
        }
        try {
            listener.moveTo(binding.address(), binding.key());
        } catch (BadSettingException e) {
            awaited = WebListener.isFree(binding.address()) ? null : binding.address();
            throw e;
        }
    }

    private synchronized void look() {
        boolean freed = awaited != null && WebListener.isFree(awaited);
        if (!closed && (freed || !keyFileTimes.equals(times(keyFileTimes.keySet())))) {
            configure(properties);
        }
    }

    private static Map<Path, Long> times(Set<Path> files) {
        return files.stream()
                .collect(Collectors.toMap(file -> file, file -> file.toFile().lastModified()));
    }
}
