package org.lisdiscovery.embedded.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarInputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.framework.Felix;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.log.Logs;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.wiring.FrameworkWiring;
import org.slf4j.Logger;

/** Felix in a temporary directory, and the bundles that travel in this jar. */
final class Container {
    private static final Logger LOG = Logs.getLogger(Container.class);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(30);

    /** The application and the bundles must share these classes, so the system bundle exports the application's. */
    private static final List<String> SHARED = List.of("lis-api", "slf4j-api", "org.osgi.service.cm");

    private final Path storage;
    private final Felix felix;

    private Container(Path storage) {
        this.storage = storage;
        this.felix = new Felix(properties(storage));
    }

    static Container start() {
        Container container;
        try {
            container = new Container(Files.createTempDirectory("lis-"));
        } catch (IOException e) {
            throw new IllegalStateException(
                    "cannot make a temporary directory in " + System.getProperty("java.io.tmpdir")
                            + ": set java.io.tmpdir to a directory that can be written to",
                    e);
        }
        try {
            container.felix.start();
            return container;
        } catch (BundleException e) {
            container.stop();
            throw new IllegalStateException("the OSGi framework does not start: " + Failures.describe(e), e);
        }
    }

    BundleContext context() {
        return felix.getBundleContext();
    }

    FrameworkWiring wiring() {
        return felix.adapt(FrameworkWiring.class);
    }

    /** Installs one of the bundles in this jar, unless it is installed already. */
    Bundle install(String artifact) {
        try (InputStream jar = open(artifact)) {
            return context().installBundle("lis:" + artifact, jar);
        } catch (IOException | BundleException e) {
            throw new IllegalStateException(artifact + " cannot be installed: " + Failures.describe(e), e);
        }
    }

    void stop() {
        boolean interrupted = Thread.interrupted();
        try {
            felix.stop();
            if (felix.waitForStop(STOP_LIMIT.toMillis()).getType() == FrameworkEvent.WAIT_TIMEDOUT) {
                LOG.warn("A bundle has not stopped after {} s", STOP_LIMIT.toSeconds());
            }
        } catch (BundleException e) {
            LOG.warn("The OSGi framework did not stop cleanly", e);
        } catch (InterruptedException e) {
            interrupted = true;
        } finally {
            deleteStorage();
            // The classes outside the framework have a copy of the log's queue.
            Logs.flush();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void deleteStorage() {
        try (Stream<Path> files = Files.walk(storage)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException | UncheckedIOException e) {
            LOG.warn("{} could not be deleted: {}", storage, Failures.describe(e));
        }
    }

    private static Map<String, Object> properties(Path storage) {
        Map<String, Object> properties = new HashMap<>();
        properties.put(Constants.FRAMEWORK_STORAGE, storage.toString());
        properties.put(
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                SHARED.stream().map(Container::exports).collect(Collectors.joining(",")));
        // The JVM has room for one URL handler factory, and it is the application's.
        properties.put("felix.service.urlhandlers", "false");
        properties.put("felix.bootdelegation.implicit", "false");
        // Netty's epoll library looks up a class of this package as it loads.
        properties.put(Constants.FRAMEWORK_BOOTDELEGATION, "sun.nio.ch");
        properties.put("felix.resolver.parallelism", "1");
        properties.put("felix.log.logger", new FelixLog());
        // Configurations may hold credentials, which do not belong in a temporary file.
        properties.put("felix.cm.pm", "memory");
        properties.put("felix.cm.loglevel", "1");
        // Without this property, Felix HTTP opens port 8080 on all interfaces as it starts.
        properties.put("org.apache.felix.http.require.config", "true");
        return properties;
    }

    private static String exports(String artifact) {
        try (JarInputStream jar = new JarInputStream(open(artifact), false)) {
            return jar.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
        } catch (IOException e) {
            throw new IllegalStateException(artifact + " cannot be read: " + Failures.describe(e), e);
        }
    }

    private static InputStream open(String artifact) throws IOException {
        InputStream jar = Container.class.getResourceAsStream("/META-INF/lis/" + artifact + ".jar");
        if (jar == null) {
            throw new IOException("it is missing from lis-embedded");
        }
        return jar;
    }
}
