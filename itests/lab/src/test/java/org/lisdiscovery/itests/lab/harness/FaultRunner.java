package org.lisdiscovery.itests.lab.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * Runs the program in {@code src/faults} in a network namespace that has only loopback. It is compiled here, against
 * the testkit and the OSGi API in the release archive, since this module must also build outside the reactor.
 */
public final class FaultRunner {
    private static final String PACKAGE = "org.lisdiscovery.itests.faults";

    private final String delivery;
    private final Logs logs;
    private final Path directory;
    private final Path release;
    private final Path classes;

    /** Takes {@code command} or {@code karaf}, and an empty directory to work in. */
    public FaultRunner(String delivery, Path directory) {
        this.delivery = delivery;
        this.logs = new Logs(Build.lab("target/lab/FaultsIT-" + delivery));
        this.directory = directory;
        release = Io.directory(directory.resolve("release"));
        classes = Io.directory(directory.resolve("classes"));
    }

    /** Makes the {@code short} or the {@code full} run, which must pass, and returns its figures. */
    public String run(String size) {
        unpack(Build.releaseArchive(), release);
        String classPath = classPath();
        compile(classPath);
        Path plugins = directory.resolve("plugins");
        if (delivery.equals("karaf")) {
            unpack(Build.karafDistribution(), Io.directory(directory.resolve("karaf")));
            plugins = directory.resolve("karaf/deploy");
        }
        packPlugin(plugins);
        try (Program run = start(
                "run",
                Build.lab("scripts/isolated").toString(),
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                PACKAGE + ".FaultRun",
                size,
                delivery,
                logs.directory().toString())) {
            // The whole may take longer than one wait, so each wait is for the next line of progress.
            while (!run.errors().contains("Passed")) {
                String seen = run.errors();
                run.await(
                        "it goes on",
                        () -> seen.contains("Passed") || !run.errors().equals(seen));
            }
            return run.succeed();
        } catch (AssertionError e) {
            logs.show(Instant.MIN);
            throw e;
        }
    }

    private void unpack(Path archive, Path into) {
        start("tar", "tar", "xzf", archive.toString(), "--strip-components=1", "-C", into.toString())
                .succeed();
    }

    private String classPath() {
        Stream<String> jars = Io.list(release.resolve("lib")).stream().map(Path::toString);
        Stream<String> own = Stream.of(classes.toString(), System.getProperty("java.class.path"));
        return String.join(File.pathSeparator, Stream.concat(own, jars).toList());
    }

    private void compile(String classPath) {
        Stream<String> options = Stream.of("-encoding", "UTF-8", "-proc:none", "-cp", classPath, "-d", classes + "");
        Stream<String> sources = Io.list(Build.lab("src/faults/java/" + PACKAGE.replace('.', '/'))).stream()
                .map(Path::toString);
        tool("javac", Stream.concat(options, sources).toArray(String[]::new));
    }

    private void packPlugin(Path plugins) {
        Path manifest = Io.write(directory.resolve("plugin/MANIFEST.MF"), """
                Bundle-ManifestVersion: 2
                Bundle-SymbolicName: %1$s
                Bundle-Activator: %1$s.ControlPlugin
                Import-Package: org.osgi.framework,javax.management
                """.formatted(PACKAGE));
        Path jar = Io.directory(plugins).resolve("control.jar");
        String activator = PACKAGE.replace('.', '/') + "/ControlPlugin.class";
        tool("jar", "cfm", jar.toString(), manifest.toString(), "-C", classes.toString(), activator);
    }

    private static void tool(String name, String... arguments) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
                .as("the status of " + name)
                .isZero();
    }

    /** Nothing of the developer's environment may configure the product. */
    private Program start(String name, String... command) {
        ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
        Map<String, String> environment = builder.environment();
        environment.keySet().retainAll(List.of("PATH"));
        environment.put("LANG", "C.UTF-8");
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        return new Program(name, builder, logs, false);
    }
}
