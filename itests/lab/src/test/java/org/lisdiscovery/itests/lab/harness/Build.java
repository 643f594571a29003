package org.lisdiscovery.itests.lab.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/** Where things are in the checkout. */
public final class Build {
    private static final Path ROOT = Path.of(System.getProperty("lis.root")).normalize();
    private static final String VERSION = System.getProperty("lis.version");

    private Build() {}

    /** Returns a path in this module, such as {@code config/psap.xml}. */
    public static Path lab(String path) {
        return ROOT.resolve("itests/lab").resolve(path);
    }

    /** Returns a file of the benchmark, such as {@code uac.xml}. */
    public static Path bench(String file) {
        return ROOT.resolve("itests/bench").resolve(file);
    }

    /** Returns a page of the manual, such as {@code web.md}. */
    public static Path docs(String page) {
        return ROOT.resolve("docs").resolve(page);
    }

    /** Returns the example plugin, which was built outside the reactor. */
    public static Path examplePlugin() {
        return built("itests/plugin/target/examples/vendor-plugin/target/acme-router.jar");
    }

    public static Path debianPackage() {
        return built("distribution/debian/target/lis_" + VERSION + "_all.deb");
    }

    static Path releaseArchive() {
        return built("distribution/cli/target/lis-" + VERSION + ".tar.gz");
    }

    static Path karafDistribution() {
        return built("distribution/karaf/target/lis-karaf-" + VERSION + ".tar.gz");
    }

    private static Path built(String path) {
        return assertThat(ROOT.resolve(path))
                .withFailMessage("%s is not built: run \"mvn verify -Plab\" in %s", path, ROOT)
                .exists()
                .actual();
    }
}
