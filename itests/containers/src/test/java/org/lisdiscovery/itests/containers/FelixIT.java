package org.lisdiscovery.itests.containers;

import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;
import static org.ops4j.pax.exam.CoreOptions.systemProperty;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.ExamFactory;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.forked.ForkedTestContainerFactory;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;

/** Plain Felix with the bundles that docs/install.md lists. It has a JVM of its own, so the class path hides no fault. */
@RunWith(PaxExam.class)
@ExamFactory(ForkedTestContainerFactory.class)
@ExamReactorStrategy(PerClass.class)
public class FelixIT extends SuiteChecks {
    private static final String HOME = "lis.felix.home";

    @Configuration
    public Option[] plainFelix() throws IOException {
        Path home = Files.createTempDirectory(Build.TARGET, "felix");
        Path etc = Files.createDirectory(home.resolve("etc"));
        Path deploy = Files.createDirectory(home.resolve("deploy"));
        List<Option> options = new ArrayList<>(List.of(
                systemProperty(HOME).value(home.toString()),
                systemProperty("org.ops4j.pax.logging.DefaultServiceLog.level").value("WARN"),
                frameworkProperty("felix.fileinstall.dir").value(etc + "," + deploy),
                frameworkProperty("felix.fileinstall.poll").value("100"),
                frameworkProperty("felix.fileinstall.enableConfigSave").value("false"),
                junitBundles(),
                Build.testSupport()));
        for (String line : Build.installationSteps("## Plain Felix")) {
            if (line.matches("[a-z][\\w.-]+(:[\\w.-]+){2,3}")) {
                String[] coordinates = line.split(":");
                boolean ours = coordinates[0].equals("org.lisdiscovery");
                boolean fragment = coordinates.length == 4;
                String name =
                        line.substring(line.indexOf(':') + 1).replace(':', '-').replace("VERSION", Build.VERSION);
                options.add(Build.bundleOf(Pattern.quote(name)).start(!ours && !fragment));
            }
        }
        return options.toArray(Option[]::new);
    }

    @Override
    protected Path home() {
        return Path.of(System.getProperty(HOME));
    }

    @Override
    protected void installLocator() {
        // Pax Exam has installed every bundle, but started none of the suite's.
    }

    @Override
    protected void installSuite() throws Exception {
        suite().start();
    }
}
