package org.lisdiscovery.embedded;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.source.AddressSource;
import org.lisdiscovery.api.source.DomainSource;
import org.lisdiscovery.api.source.Proximity;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.embedded.internal.ApplicationService;
import org.lisdiscovery.embedded.internal.ConfigSources;
import org.lisdiscovery.embedded.internal.RunningSuite;
import org.lisdiscovery.embedded.internal.Setting;
import org.lisdiscovery.embedded.internal.StartPlan;

/**
 * The suite, running inside this process.
 *
 * <pre>{@code
 * try (LisSuite suite = LisSuite.builder()
 *         .set("org.lisdiscovery.stun", "servers", "stun.example.net")
 *         .start()) {
 *     Report report = suite.locator()
 *             .locate(Target.thisHost(), Duration.ofSeconds(10))
 *             .toCompletableFuture()
 *             .join();
 * }
 * }</pre>
 *
 * <p>These are the bundles that run in Karaf, in an OSGi framework of their own, so the libraries that they use never
 * meet the application's. They log through the application's SLF4J 2. Start one suite and keep it; it holds the caches
 * and connections. It must be closed: until then it keeps the JVM alive. Thread-safe.
 */
public final class LisSuite implements AutoCloseable {
    private final RunningSuite running;

    private LisSuite(RunningSuite running) {
        this.running = running;
    }

    /** Returns a builder for a suite with every source and {@link Part#SIP}, in their default configuration. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Returns the service that finds a target's LIS and location.
     *
     * @throws IllegalStateException if the suite is closed
     */
    public Locator locator() {
        return service(Locator.class).orElseThrow(() -> new IllegalStateException("the locator is not running"));
    }

    /**
     * Returns the service that says how an emergency call carries its caller's location.
     *
     * @throws IllegalStateException if the suite is closed, or was started without {@link Part#SIP}
     */
    public EmergencyCalls emergencyCalls() {
        return service(EmergencyCalls.class)
                .orElseThrow(() -> new IllegalStateException("the suite was started without Part.SIP"));
    }

    /**
     * Returns the best ranked service of an interface in {@code lis-api}, if one is registered.
     *
     * @throws IllegalStateException if the suite is closed
     */
    public <T> Optional<T> service(Class<T> type) {
        return services(type).stream().findFirst();
    }

    /**
     * Returns every service of an interface in {@code lis-api}, the best ranked first.
     *
     * @throws IllegalStateException if the suite is closed
     */
    public <T> List<T> services(Class<T> type) {
        return running.services().all(type);
    }

    /**
     * Offers the suite a service of an interface in {@code lis-api}, such as a
     * {@link org.lisdiscovery.api.HostLocationListener}.
     *
     * @throws IllegalStateException if the suite is closed
     */
    public <T> Registration register(Class<T> type, T service) {
        return register(type, service, Map.of());
    }

    /**
     * Offers the suite a service with properties, such as a source with those that
     * {@link org.lisdiscovery.api.source.LisSource} describes.
     *
     * @throws IllegalStateException if the suite is closed
     */
    public <T> Registration register(Class<T> type, T service, Map<String, ?> properties) {
        return running.services().register(new ApplicationService(type, service, Map.copyOf(properties)))::run;
    }

    /**
     * Returns the names of the sources that are running, those of plugins and of the application too, sorted.
     *
     * @throws IllegalStateException if the suite is closed
     */
    public List<String> sourceNames() {
        return running.services().sourceNames();
    }

    /**
     * Returns what is odd but harmless in the configuration, such as an unknown key, each with where it was set. These
     * have been logged too.
     *
     * @throws IllegalStateException if the suite is closed
     */
    public List<String> warnings() {
        return running.warnings();
    }

    /** Stops the suite, and waits until its sockets are closed and its temporary files are gone. May be repeated. */
    @Override
    public void close() {
        running.close();
    }

    /** Says what to start, and how it is configured. Not thread-safe. It may start several suites. */
    public static final class Builder {
        private final List<Setting> settings = new ArrayList<>();
        private final List<ApplicationService> services = new ArrayList<>();
        private final Set<Part> parts = Part.sources();
        private @Nullable Path configDirectory;
        private @Nullable Path pluginDirectory;
        private boolean watch = true;

        private Builder() {
            parts.add(Part.SIP);
        }

        /**
         * Reads {@code PID.cfg} and {@code FACTORY_PID-NAME.cfg} files, as Karaf does in its {@code etc} directory.
         * Files for other software's PIDs are ignored.
         */
        public Builder configDirectory(Path directory) {
            configDirectory = Objects.requireNonNull(directory, "directory");
            return this;
        }

        /**
         * Sets one key. It wins over the files, also when they change, and over earlier calls for the same key.
         *
         * @param pid such as {@code org.lisdiscovery.dns}; {@code FACTORY_PID-NAME} for one of a factory's instances
         * @param value taken as it is, with no escapes or placeholders; the items of a list are separated by commas
         */
        public Builder set(String pid, String key, String value) {
            return set(pid, key, value, pid + ":" + key);
        }

        /**
         * Sets one key that the application's users know by another name.
         *
         * @param origin what errors and warnings call it, such as a command-line option
         * @see #set(String, String, String)
         */
        public Builder set(String pid, String key, String value, String origin) {
            settings.add(new Setting(pid, key, value, origin));
            return this;
        }

        /**
         * Starts every {@code .jar} file in a directory as a bundle. A plugin is configured like the suite, under the
         * PIDs of its components.
         */
        public Builder pluginDirectory(Path directory) {
            pluginDirectory = Objects.requireNonNull(directory, "directory");
            return this;
        }

        /**
         * Sets whether the running suite follows the two directories; it does unless told otherwise. A file that is
         * added, changed or removed takes effect about a second later. One that cannot be used is logged, and the last
         * good configuration stays in force.
         */
        public Builder watch(boolean watch) {
            this.watch = watch;
            return this;
        }

        /**
         * Adds a way to learn this host's address.
         *
         * @param name what reports show and what operators select it by: one lower-case word
         */
        public Builder addressSource(String name, Proximity proximity, AddressSource source) {
            Map<String, ?> properties =
                    Map.of(ApplicationService.SOURCE_NAME, name, ApplicationService.SOURCE_PROXIMITY, proximity.name());
            services.add(new ApplicationService(AddressSource.class, source, properties));
            return this;
        }

        /**
         * Adds a way to learn the access network's domain.
         *
         * @param name what reports show and what operators select it by: one lower-case word
         */
        public Builder domainSource(String name, DomainSource source) {
            services.add(
                    new ApplicationService(DomainSource.class, source, Map.of(ApplicationService.SOURCE_NAME, name)));
            return this;
        }

        /** Starts exactly these parts beside the locator. With none, it has only the application's own sources. */
        public Builder parts(Part... only) {
            return parts(List.of(only));
        }

        /** Starts exactly these parts beside the locator. */
        public Builder parts(Collection<Part> only) {
            parts.clear();
            parts.addAll(only);
            return this;
        }

        /**
         * Returns the keys that the files and {@link #set} now give a PID, unchecked and without defaults, for an
         * application that chooses its parts by them. The map ignores the case of keys.
         *
         * @throws StartException if the PID's file cannot be read
         */
        public Map<String, String> settings(String pid) throws StartException {
            try {
                return configSources().read(pid).values();
            } catch (IllegalArgumentException e) {
                throw new StartException(Failures.describe(e), e);
            }
        }

        /**
         * Starts the suite. Configuration, plugins and sources are in place before the locator runs. The services can be
         * used at once; {@link Locator#ready()} tells when a first call would be as quick as later ones.
         *
         * @throws StartException if a value is refused, a setting names a PID that does not exist, a directory or a file
         *     cannot be read, or a plugin cannot start
         */
        public LisSuite start() throws StartException {
            StartPlan plan = new StartPlan(
                    bundles(parts.stream().filter(part -> part.sourceName().isPresent())),
                    bundles(parts.stream().filter(part -> part.sourceName().isEmpty())),
                    bundles(EnumSet.allOf(Part.class).stream()),
                    configSources(),
                    Optional.ofNullable(pluginDirectory),
                    List.copyOf(services),
                    watch);
            try {
                return new LisSuite(RunningSuite.start(plan));
            } catch (IllegalArgumentException | IllegalStateException e) {
                throw new StartException(Failures.describe(e), e);
            }
        }

        private ConfigSources configSources() {
            return new ConfigSources(Optional.ofNullable(configDirectory), List.copyOf(settings));
        }

        private static List<String> bundles(Stream<Part> parts) {
            return parts.flatMap(part -> part.bundles().stream()).distinct().toList();
        }
    }
}
