package org.lisdiscovery.embedded.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.log.Logs;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.slf4j.Logger;

/** The bundles of a plugin directory. A problem with one plugin is reported, and does not keep the others from starting. */
final class Plugins {
    private static final Logger LOG = Logs.getLogger(Plugins.class);
    private static final long LIMIT_SECONDS = 20;

    private final Container container;
    private final Map<Path, Bundle> bundles = new TreeMap<>();
    private final Map<Path, String> stamps = new HashMap<>();

    Plugins(Container container) {
        this.container = container;
    }

    /** Installs, updates and uninstalls plugins to match {@link Directory#files()}. */
    void install(Map<Path, String> files, Consumer<RuntimeException> problems) {
        List<Path> outdated = bundles.keySet().stream()
                .filter(file -> !stamps.getOrDefault(file, "").equals(files.get(file)))
                .toList();
        outdated.forEach(file -> attempt(() -> uninstall(file), problems));
        files.forEach((file, stamp) -> {
            if (!bundles.containsKey(file)) {
                stamps.put(file, stamp);
                attempt(() -> bundles.put(file, install(file)), problems);
            }
        });
    }

    /** Starts every plugin that is not running. One that failed is tried again, as its dependency may have come since. */
    void start(Consumer<RuntimeException> problems) {
        bundles.forEach((file, bundle) -> {
            if (bundle.getState() == Bundle.INSTALLED || bundle.getState() == Bundle.RESOLVED) {
                attempt(() -> start(file, bundle), problems);
            }
        });
    }

    private Bundle install(Path file) {
        try (JarFile jar = new JarFile(file.toFile(), false);
                InputStream content = Files.newInputStream(file)) {
            Manifest manifest = jar.getManifest();
            if (manifest == null || manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
                throw new IllegalArgumentException(name(file)
                        + " is not an OSGi bundle: its manifest has no Bundle-SymbolicName; build it with bnd");
            }
            return container.context().installBundle(file.toUri().toString(), content);
        } catch (ZipException e) {
            throw new IllegalArgumentException(name(file) + " is not a jar file, or only a part of one", e);
        } catch (IOException | BundleException e) {
            throw new IllegalArgumentException(name(file) + " cannot be installed: " + Failures.describe(e), e);
        }
    }

    private void start(Path file, Bundle bundle) {
        withinLimit(file, "started", () -> {
            BundleStarter.start(bundle, name(file), container.wiring());
            return true;
        });
    }

    private void uninstall(Path file) {
        Bundle bundle = bundles.remove(file);
        stamps.remove(file);
        if (bundle != null) {
            withinLimit(file, "stopped", () -> {
                bundle.uninstall();
                CountDownLatch refreshed = new CountDownLatch(1);
                container.wiring().refreshBundles(List.of(bundle), event -> refreshed.countDown());
                refreshed.await();
                return true;
            });
        }
    }

    /** A plugin's own code runs when it starts and stops. If it hangs there, that costs one thread. */
    private static void withinLimit(Path file, String done, Callable<?> work) {
        FutureTask<?> task = new FutureTask<>(work);
        Threads.named("plugin").newThread(task).start();
        try {
            task.get(LIMIT_SECONDS, TimeUnit.SECONDS);
            LOG.info("{} has {}", name(file), done);
        } catch (ExecutionException e) {
            throw new IllegalStateException(Failures.describe(e), e);
        } catch (TimeoutException e) {
            throw new IllegalStateException(name(file) + " has not " + done + " after " + LIMIT_SECONDS + " s", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted before " + name(file) + " had " + done, e);
        } finally {
            task.cancel(true);
        }
    }

    private static void attempt(Runnable work, Consumer<RuntimeException> problems) {
        try {
            work.run();
        } catch (IllegalArgumentException | IllegalStateException e) {
            problems.accept(e);
        }
    }

    private static String name(Path file) {
        return "the plugin " + file;
    }
}
