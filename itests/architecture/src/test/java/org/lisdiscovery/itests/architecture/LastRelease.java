package org.lisdiscovery.itests.architecture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** The last release is in no Maven repository, so its public packages are compiled from the git history. */
final class LastRelease {
    static final String VERSION = "1.0.0";
    private static final String COMMIT = "1cdad13";

    private LastRelease() {}

    /** Returns the directory of the classes, or skips the test if the history is not there. */
    static Path compile(Collection<String> packages, Path work) throws IOException, InterruptedException {
        Path root = Path.of(System.getProperty("lis.root"));
        assumeTrue(Files.exists(root.resolve(".git")), "compatibility is not checked: this is no git checkout");
        Path sources = unzipMainSources(archive(root, work.resolve("release.zip")), work.resolve("sources"));

        Path classes = work.resolve("classes");
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-nowarn", "-Xprefer:source", "-Xpkginfo:always"));
        arguments.addAll(List.of("-encoding", "UTF-8", "--release", "17", "-d", classes.toString()));
        arguments.addAll(List.of("-sourcepath", sources.toString(), "-cp", System.getProperty("java.class.path")));
        for (String name : packages) {
            // A package that is newer than the release has no directory.
            File[] files = sources.resolve(name.replace('.', '/')).toFile().listFiles(File::isFile);
            Stream.ofNullable(files).flatMap(Stream::of).forEach(file -> arguments.add(file.toString()));
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));
        assertThat(status).as("javac: %s", errors).isZero();
        return classes;
    }

    private static Path archive(Path root, Path zip) throws InterruptedException {
        String failure;
        try {
            Process git = new ProcessBuilder("git", "archive", "-o", zip.toString(), COMMIT, "bundles", "distribution")
                    .directory(root.toFile())
                    .redirectErrorStream(true)
                    .start();
            failure = new String(git.getInputStream().readAllBytes());
            if (git.waitFor() == 0) {
                return zip;
            }
        } catch (IOException e) {
            failure = e.getMessage();
        }
        // A shallow clone lacks the commit. In CI, that must not turn the check off.
        assumeTrue(System.getenv("CI") != null, "compatibility is not checked: " + failure);
        throw new AssertionError("git cannot read the last release: " + failure);
    }

    /** Merges the main sources of all modules into one tree. */
    private static Path unzipMainSources(Path archive, Path sources) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(archive);
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                String[] parts = entry.toString().split("/src/main/java/");
                if (parts.length == 2) {
                    Path file = sources.resolve(parts[1]);
                    Files.createDirectories(file.getParent());
                    Files.copy(entry, file);
                }
            }
        }
        return sources;
    }
}
