package org.lisdiscovery.embedded.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lisdiscovery.api.Configurable;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.log.Logs;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.service.cm.ConfigurationAdmin;
import org.slf4j.Logger;

/** Brings the suite up in an order in which nothing ever runs with a default that the operator has replaced. */
public final class RunningSuite {
    private static final Logger LOG = Logs.getLogger(RunningSuite.class);

    private static final String CONFIGURATION_ADMIN = "org.apache.felix.configadmin";
    private static final String LOCATOR = "lis-locator";
    private static final List<String> FOUNDATION = List.of(
            "org.osgi.util.function",
            "org.osgi.util.promise",
            "org.osgi.service.component",
            "org.apache.felix.scr",
            "dnsjava",
            "caffeine",
            "netty-common",
            "netty-buffer",
            "netty-resolver",
            "netty-transport",
            "netty-codec-base",
            "netty-transport-native-unix-common",
            "netty-transport-classes-epoll",
            "netty-transport-native-epoll-linux-x86_64",
            "netty-transport-native-epoll-linux-aarch_64",
            "lis-common",
            "lis-io",
            "lis-spi",
            "lis-names",
            "lis-dns",
            "lis-ddds",
            "lis-pidf",
            "lis-http",
            "lis-held",
            "lis-warm-up");

    private final StartPlan plan;
    private final Container container;
    private final ServiceRegistry services;
    private final Configurations configurations;
    private final Plugins plugins;
    private final Watcher watcher = new Watcher();
    private final List<Bundle> bundles = new ArrayList<>();
    private volatile List<String> fileWarnings = List.of();
    private volatile boolean closed;

    private RunningSuite(StartPlan plan, Container container) {
        this.plan = plan;
        this.container = container;
        services = new ServiceRegistry(container.context());
        plugins = new Plugins(container);
        start(container.install(CONFIGURATION_ADMIN));
        configurations =
                new Configurations(services.all(ConfigurationAdmin.class).get(0), plan.config());
    }

    /** Starts the suite, or throws an {@link IllegalArgumentException} or {@link IllegalStateException} for the operator. */
    public static RunningSuite start(StartPlan plan) {
        Container container = Container.start();
        try {
            RunningSuite suite = new RunningSuite(plan, container);
            suite.boot();
            return suite;
        } catch (RuntimeException | Error e) {
            container.stop();
            throw e;
        }
    }

    public ServiceRegistry services() {
        if (closed) {
            throw new IllegalStateException("the suite is closed");
        }
        return services;
    }

    public List<String> warnings() {
        Stream<String> ofComponents = services().all(Configurable.class).stream()
                .flatMap(component -> configurations.warnings(component.configuration()));
        return Stream.of(fileWarnings.stream(), configurations.warnings(), ofComponents)
                .flatMap(warnings -> warnings)
                .distinct()
                .toList();
    }

    public synchronized void close() {
        if (!closed) {
            closed = true;
            watcher.stop();
            container.stop();
        }
    }

    private void boot() {
        // The directories are listed before their files are read, so that the watcher misses no change.
        Optional<Directory> pluginFiles = plan.pluginDirectory().map(path -> new Directory(path, ".jar"));
        Optional<Directory> configFiles = plan.config().directory().map(path -> new Directory(path, ".cfg"));

        List<Bundle> beforePlugins = install(FOUNDATION, plan.sourceBundles());
        List<Bundle> afterPlugins = install(List.of(LOCATOR), plan.serviceBundles());
        // The suite is resolved before plugins are installed, so that replacing a plugin never stops it.
        container.wiring().resolveBundles(bundles);

        Consumer<RuntimeException> fail = problem -> {
            throw problem;
        };
        pluginFiles.ifPresent(directory -> plugins.install(directory.files(), fail));
        Pids pids = pids();
        fileWarnings = new PidCheck(pids, this::everyPid).of(plan.config());
        fileWarnings.forEach(LOG::warn);
        configurations.apply(pids, fail);

        plan.services().forEach(services::register);
        beforePlugins.forEach(this::startAndCheck);
        plugins.start(fail);
        failIfRefused();
        afterPlugins.forEach(this::startAndCheck);
        if (services.all(Locator.class).isEmpty()) {
            throw new IllegalStateException("the locator did not start; -Dds.loglevel=debug shows why");
        }

        if (plan.watch()) {
            configFiles.ifPresent(directory -> watcher.follow(directory, this::reconfigure));
            pluginFiles.ifPresent(directory -> watcher.follow(directory, () -> replacePlugins(directory)));
        }
    }

    private List<Bundle> install(List<String> first, List<String> then) {
        List<Bundle> installed = Stream.concat(first.stream(), then.stream())
                .map(container::install)
                .toList();
        bundles.addAll(installed);
        return installed;
    }

    private void start(Bundle bundle) {
        BundleStarter.start(bundle, bundle.getSymbolicName(), container.wiring());
    }

    /** Declarative Services activate a bundle's components before its start returns. */
    private void startAndCheck(Bundle bundle) {
        start(bundle);
        failIfRefused();
    }

    private void failIfRefused() {
        for (Configurable component : services.all(Configurable.class)) {
            configurations.refusal(component.configuration()).ifPresent(refusal -> {
                throw new IllegalArgumentException(refusal);
            });
        }
    }

    private Pids pids() {
        return Pids.of(List.of(container.context().getBundles()));
    }

    /** Returns the PIDs of all parts. The bundles of parts that do not run are installed briefly to read theirs. */
    private Pids everyPid() {
        List<Bundle> others = plan.optionalBundles().stream()
                .filter(artifact -> artifact.startsWith("lis-"))
                .map(container::install)
                .filter(bundle -> !bundles.contains(bundle))
                .toList();
        Pids pids = pids();
        for (Bundle bundle : others) {
            try {
                bundle.uninstall();
            } catch (BundleException e) {
                throw new IllegalStateException(bundle + " cannot be uninstalled: " + Failures.describe(e), e);
            }
        }
        return pids;
    }

    private void reconfigure() {
        configurations.apply(
                pids(), problem -> LOG.error("{}; the last good configuration stays in force", problem.getMessage()));
    }

    private void replacePlugins(Directory directory) {
        Consumer<RuntimeException> log = problem -> LOG.error("{}", problem.getMessage());
        plugins.install(directory.files(), log);
        reconfigure();
        plugins.start(log);
    }
}
