package org.lisdiscovery.itests.containers;

import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.composite;
import static org.ops4j.pax.exam.CoreOptions.systemProperty;
import static org.ops4j.pax.exam.CoreOptions.systemTimeout;
import static org.ops4j.pax.exam.CoreOptions.vmOptions;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.options.UrlProvisionOption;

/** What this build has made. It is taken from the checkout, and never from a Maven repository. */
final class Build {
    static final Path ROOT = Path.of(System.getProperty("lis.root")).normalize();
    static final String VERSION = System.getProperty("lis.version");
    static final Path TARGET = ROOT.resolve("itests/containers/target");
    static final Path SHIPPED_ETC = ROOT.resolve("features/src/main/etc");
    static final Path KAR = ROOT.resolve("features/target/lis-discovery-" + VERSION + "-offline.kar");
    static final Path DISTRIBUTION = ROOT.resolve("distribution/karaf/target/lis-karaf-" + VERSION + ".tar.gz");
    static final Path PLUGIN = ROOT.resolve("itests/plugin/target/examples/vendor-plugin/target/acme-router.jar");
    static final Path TESTKIT = ROOT.resolve("bundles/support/testkit/target/lis-testkit-" + VERSION + ".jar");

    private Build() {}

    /** Returns the lines of docs/install.md that are under a heading, so that the tests do what the page says. */
    static List<String> installationSteps(String heading) throws IOException {
        return Files.readAllLines(ROOT.resolve("docs/install.md")).stream()
                .dropWhile(line -> !line.equals(heading))
                .skip(1)
                .takeWhile(line -> !line.startsWith("##"))
                .toList();
    }

    /** Returns what the tests themselves need in a container. */
    static Option testSupport() throws IOException {
        return composite(
                systemTimeout(300_000),
                vmOptions("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"),
                systemProperty("lis.root").value(ROOT.toString()),
                systemProperty("lis.version").value(VERSION),
                bundleOf("assertj-core-[0-9.]+"),
                bundleOf("byte-buddy-[0-9.]+"),
                bundleOf("awaitility-[0-9.]+"),
                bundleOf("hamcrest-2[0-9.]+"));
    }

    /** Finds a jar by a pattern for its name, on the class path or among those that were copied for the containers. */
    static UrlProvisionOption bundleOf(String name) throws IOException {
        try (Stream<Path> copied = Files.list(TARGET.resolve("dependency"))) {
            Stream<Path> classPath = Stream.of(
                            System.getProperty("java.class.path").split(File.pathSeparator))
                    .map(Path::of);
            return Stream.concat(copied, classPath)
                    .filter(jar -> jar.getFileName().toString().matches(name + "\\.jar"))
                    .findFirst()
                    .map(jar -> bundle(jar.toUri().toString()))
                    .orElseThrow(() -> new IllegalStateException("the build has no jar " + name));
        }
    }
}
