package org.lisdiscovery.itests.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Jar;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Type;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the public packages with the last release's, by bnd's baseline and OSGi's rules for versions. */
class CompatibilityIT {
    private static final List<File> CLASS_PATH = Stream.of(
                    System.getProperty("java.class.path").split(File.pathSeparator))
            .map(File::new)
            .filter(File::exists)
            .toList();

    @Test
    void thePublicPackagesAreCompatibleAndTheirVersionsSayWhatChanged(@TempDir Path work) throws Exception {
        List<String> packages = publicPackages();
        File released = LastRelease.compile(packages, work).toFile();
        List<File> releasedFirst =
                Stream.concat(Stream.of(released), CLASS_PATH.stream()).toList();

        try (Builder then = exporting(packages, releasedFirst, LastRelease.VERSION);
                Builder now = exporting(
                        packages, CLASS_PATH, System.getProperty("lis.version").replace('-', '.'));
                Jar older = then.build();
                Jar newer = now.build()) {
            Set<Baseline.Info> results = new Baseline(now, new DiffPluginImpl()).baseline(newer, older, null);

            assertThat(results).extracting(result -> result.packageName).containsExactlyInAnyOrderElementsOf(packages);
            assertThat(results.stream().flatMap(result -> incompatibilities(result.packageDiff, "")))
                    .as("incompatible changes since %s", LastRelease.VERSION)
                    .isEmpty();
            assertThat(results.stream()
                            .filter(result -> result.mismatch)
                            .map(result -> result.packageName + " needs @Version " + result.suggestedVersion))
                    .isEmpty();
        }
    }

    /** Reads the first column of the manual's table, so that what is promised is what is checked. */
    private static List<String> publicPackages() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("lis.root"), "docs/architecture.md"));
        List<String> packages = page.substring(page.indexOf("## What is public"))
                .lines()
                .filter(line -> line.startsWith("| `"))
                .flatMap(row -> Pattern.compile("org\\.lisdiscovery[a-z.]+")
                        .matcher(row.split("\\|")[1])
                        .results())
                .map(match -> match.group())
                .toList();
        assertThat(packages).contains("org.lisdiscovery.api", "org.lisdiscovery.embedded");
        return packages;
    }

    /** A package without {@code @Version}, which is not in a bundle, gets the version of its release. */
    private static Builder exporting(List<String> packages, List<File> classPath, String version) throws IOException {
        Builder builder = new Builder();
        builder.setClasspath(classPath.toArray(File[]::new));
        builder.setProperty("Bundle-SymbolicName", "org.lisdiscovery");
        builder.setProperty("Bundle-Version", version);
        builder.setProperty("Export-Package", String.join(";", packages) + ";-split-package:=first");
        return builder;
    }

    /** Follows a major change down to the members that cause it. */
    private static Stream<String> incompatibilities(Diff diff, String parent) {
        String name = parent + " " + diff.getName();
        if (diff.getDelta() != Delta.MAJOR && diff.getDelta() != Delta.REMOVED) {
            return Stream.empty();
        }
        List<String> causes = diff.getDelta() == Delta.REMOVED
                ? List.of()
                : diff.getChildren().stream()
                        .filter(child -> child.getType() != Type.VERSION)
                        .flatMap(child -> incompatibilities(child, name))
                        .toList();
        return causes.isEmpty() ? Stream.of(diff.getDelta() + ":" + name) : causes.stream();
    }
}
