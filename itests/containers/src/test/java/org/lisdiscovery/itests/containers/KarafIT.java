package org.lisdiscovery.itests.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.Assume.assumeTrue;
import static org.lisdiscovery.itests.containers.Suite.eventually;
import static org.ops4j.pax.exam.CoreOptions.options;
import static org.ops4j.pax.exam.CoreOptions.vmOptions;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.configureConsole;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.doNotModifyLogConfiguration;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.editConfigurationFilePut;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.karafDistributionConfiguration;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.keepRuntimeFolder;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.BeforeClass;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.ExamFactory;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.karaf.container.internal.KarafTestContainerFactory;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;

/** A stock Karaf without any Maven repository, into which the KAR is installed as docs/install.md says. */
@RunWith(PaxExam.class)
@ExamFactory(KarafTestContainerFactory.class)
@ExamReactorStrategy(PerClass.class)
public class KarafIT extends SuiteChecks {
    private static final String SPECS =
            "lib/endorsed/org.apache.karaf.specs.%s-" + System.getProperty("karaf.version") + ".jar";
    private static final String PROMPT = "karaf@root()> ";

    @BeforeClass
    public static void needsAJavaThatKarafRunsOn() {
        assumeTrue("Karaf's shell needs the Security Manager", Runtime.version().feature() <= 21);
    }

    @Configuration
    public Option[] stockKaraf() throws IOException {
        String maven = "etc/org.ops4j.pax.url.mvn.cfg";
        return options(
                karafDistributionConfiguration()
                        .frameworkUrl(Build.TARGET
                                .resolve("dependency/apache-karaf.tar.gz")
                                .toUri()
                                .toString())
                        .unpackDirectory(Build.TARGET.resolve("karaf").toFile())
                        .useDeployFolder(false),
                keepRuntimeFolder(),
                // As in bin/karaf, which Pax Exam does not use. They change how the XML parsers are found.
                vmOptions(
                        "--add-reads=java.xml=java.logging",
                        "--add-exports=java.base/org.apache.karaf.specs.locator=java.xml,ALL-UNNAMED",
                        "--patch-module=java.base=" + SPECS.formatted("locator"),
                        "--patch-module=java.xml=" + SPECS.formatted("java.xml")),
                // Karaf's shell prints in the platform's charset, and the test street is not ASCII.
                vmOptions("-Dfile.encoding=UTF-8"),
                doNotModifyLogConfiguration(),
                configureConsole().ignoreLocalConsole().ignoreRemoteShell(),
                editConfigurationFilePut(
                        maven,
                        "org.ops4j.pax.url.mvn.defaultRepositories",
                        "${karaf.home.uri}system@id=system@snapshots, ${karaf.data.uri}kar@id=kar@multi@snapshots, "
                                + Build.TARGET.resolve("exam-repository").toUri() + "@id=exam"),
                editConfigurationFilePut(
                        maven, "org.ops4j.pax.url.mvn.repositories", "${karaf.home.uri}system@id=offline"),
                editConfigurationFilePut(maven, "org.ops4j.pax.url.mvn.localRepository", "${karaf.data}/repository"),
                editConfigurationFilePut("etc/custom.properties", "felix.fileinstall.poll", "100"),
                // Writing a loaded file back could undo the next edit, which here follows within milliseconds.
                editConfigurationFilePut("etc/custom.properties", "felix.fileinstall.enableConfigSave", "false"),
                Build.testSupport());
    }

    @Override
    protected Path home() {
        return Path.of(System.getProperty("karaf.base"));
    }

    @Override
    protected void installLocator() throws Exception {
        deploy(Build.KAR);
        eventually(() -> assertThat(run("feature:list --installed --no-format")).contains("lis-locator"));
        eventually(() -> assertThat(context.getAllServiceReferences("org.lisdiscovery.api.Locator", null))
                .isNotEmpty());
        assertThat(run("feature:list --installed --no-format").lines())
                .filteredOn(line -> line.startsWith("lis-"))
                .as("features that the KAR installs by itself")
                .hasSize(1);
    }

    @Override
    protected void installSuite() throws Exception {
        List<String> commands = Build.installationSteps("### From the KAR").stream()
                .filter(line -> line.startsWith(PROMPT))
                .map(line -> line.substring(PROMPT.length()))
                .toList();
        assertThat(commands).isNotEmpty();
        for (String command : commands) {
            run(command);
        }
        run("feature:install lis-rehearsal " + OperatorViews.FEATURES);
    }

    @Test
    public void theFeaturesBringAFileForEveryConfiguration() throws Exception {
        assertThat(suite().configuredPids())
                .allSatisfy(
                        pid -> assertThat(home().resolve("etc/" + pid + ".cfg")).isNotEmptyFile());
    }

    @Test
    public void theWebFeatureOpensItsOwnListenerAndNotTheDefaultOneOfFelixHttp() throws Exception {
        new Etc(home().resolve("etc")).save("org.lisdiscovery.web", Map.of("listen", "127.0.0.1:0"));
        run("feature:install lis-web");
        try {
            eventually(() -> {
                var runtimes =
                        context.getAllServiceReferences("org.osgi.service.servlet.runtime.HttpServiceRuntime", null);
                assertThat(runtimes).hasSize(1);
                String[] endpoints = (String[]) runtimes[0].getProperty("osgi.http.endpoint");
                assertThat(endpoints).singleElement().asString().startsWith("http://127.0.0.1:");
                URI health = URI.create(endpoints[0] + "health");
                try (InputStream answer = health.toURL().openStream()) {
                    assertThat(answer).asString(StandardCharsets.UTF_8).startsWith("{\"health\":");
                }
            });
        } finally {
            run("feature:uninstall lis-web");
        }
    }

    @Test
    public void theSqlFeatureIsIdleUntilConfiguredAndThenItsDriverConnects() throws Exception {
        Etc etc = new Etc(home().resolve("etc"));
        run("feature:install lis-sql");
        try (ServerSocket database = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"))) {
            eventually(() -> assertThat(suite().configuredPids()).contains("org.lisdiscovery.sql"));
            assertThatSqlIsIdle();

            String url = "jdbc:postgresql://127.0.0.1:" + database.getLocalPort() + "/radius?sslmode=disable";
            etc.save("org.lisdiscovery.sql", Map.of("url", url, "user", "ann", "query", "SELECT \\\n :address"));
            database.setSoTimeout(60_000);
            try (Socket login = database.accept()) {
                DataInputStream startup = new DataInputStream(login.getInputStream());
                assertThat(startup.readNBytes(startup.readInt() - Integer.BYTES))
                        .asString(StandardCharsets.UTF_8)
                        .contains("user\0ann\0", "database\0radius\0");
            }
            eventually(() -> assertThat(sqlSources()).hasSize(1));
        } finally {
            etc.save("org.lisdiscovery.sql", Map.of());
        }
        eventually(this::assertThatSqlIsIdle);
    }

    @Test
    public void theServerFeatureAnswersFromThePlacesFileAndOpensNoOtherListener() throws Exception {
        Path places = Files.writeString(
                home().resolve("etc/lis-places.csv"), "name,networks,country,street\nHere,127.0.0.1,US,Elm Street\n");
        Etc etc = new Etc(home().resolve("etc"));
        etc.save("org.lisdiscovery.server", Map.of("listen", "127.0.0.1:0"));
        etc.save("org.lisdiscovery.places", Map.of("file", places.toString()));
        run("feature:install lis-server lis-places");
        try {
            eventually(() -> {
                var runtimes =
                        context.getAllServiceReferences("org.osgi.service.servlet.runtime.HttpServiceRuntime", null);
                assertThat(runtimes).hasSize(1);
                String root = ((String[]) runtimes[0].getProperty("osgi.http.endpoint"))[0];
                URLConnection held = URI.create(root + "lis").toURL().openConnection();
                held.setRequestProperty("Content-Type", "application/held+xml");
                held.setDoOutput(true);
                held.getOutputStream().write("<locationRequest/>".getBytes(StandardCharsets.UTF_8));
                try (InputStream answer = held.getInputStream()) {
                    assertThat(answer).asString(StandardCharsets.UTF_8).contains("<RD>Elm Street</RD>");
                }
            });
        } finally {
            // The other tests' callers are at that address too.
            etc.save("org.lisdiscovery.places", Map.of("file", ""));
            run("feature:uninstall lis-server lis-places");
        }
    }

    @Test
    public void thePlacesFeatureLocatesFromItsFileAndFollowsIt() throws Exception {
        Etc etc = new Etc(home().resolve("etc"));
        String places = "name;networks;country;street\nLab;127.0.0.0/24;US;Maple Avenue\n";
        Path file = Files.writeString(home().resolve("places.csv"), places);
        run("feature:install lis-places");
        try {
            etc.save("org.lisdiscovery.places", Map.of("file", file.toString()));
            eventually(() -> assertThat(network().call("urn:service:sos")).contains("Maple Avenue"));

            assertThat(run("lis:places maple")).contains("Lab", "network 127.0.0.0/24", "places.csv: 1");
            network().register("127.0.7.23", 600);
            eventually(() -> assertThat(run("lis:phones"))
                    .contains("sip:caller@phone.example", "1 of 1 registered", "Phone at 127.0.7.23;127.0.7.23;;"));

            Files.writeString(file, places.replace("Maple", "Walnut").replace("/24", "/16"));
            eventually(() -> assertThat(network().call("urn:service:sos")).contains("Walnut Avenue"));
            eventually(() -> assertThat(run("lis:phones")).contains("0 of 1 registered"));
            network().register("127.0.7.23", 0);
            eventually(() -> assertThat(run("lis:phones")).contains("No phone has registered"));
        } finally {
            etc.save("org.lisdiscovery.places", Map.of());
        }
        eventually(() -> network().assertLocated("urn:service:sos"));
    }

    @Test
    public void theAlertsAndRecordFeaturesAreIdleUntilConfiguredAndThenMailAndWrite() throws Exception {
        Etc etc = new Etc(home().resolve("etc"));
        Path record = home().resolve("record.jsonl");
        run("feature:install lis-alerts lis-record");
        try (OneMail server = new OneMail()) {
            eventually(() -> assertThat(suite().configuredPids())
                    .contains("org.lisdiscovery.alerts", "org.lisdiscovery.record"));
            eventually(() -> assertThat(callListeners()).isEmpty());
            assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().matches("lis-(alerts|record).*"));

            etc.save("org.lisdiscovery.record", Map.of("file", record.toString()));
            etc.save(
                    "org.lisdiscovery.alerts",
                    Map.of(
                            "receivers",
                            "mailto:desk@example.com",
                            "smtp.server",
                            server.hostPort(),
                            "smtp.tls",
                            "none"));
            eventually(() -> assertThat(callListeners()).hasSize(2));
            network().assertLocated("sip:911@carrier.example");

            assertThat(server.take()).contains("RCPT TO:<desk@example.com>", "Subject: 911 call from");
            eventually(() -> assertThat(record).content().contains("\"emergency-call\"", "\"delivered\""));
        } finally {
            run("feature:uninstall lis-alerts lis-record");
        }
    }

    @Test
    public void karafSeesNothingWaitingOrFailed() {
        eventually(() -> assertThat(run("bundle:diag")).isBlank());
    }

    @Test
    public void operatorsSeeItInTheShellOverJmxAndInTheHealthCheck() throws Exception {
        OperatorViews views = new OperatorViews(suite(), network());

        views.checkTables();
        views.checkLookups();
        views.checkRoles();
        views.checkMonitoring();
        views.checkWithoutTheLocator();
    }

    private void assertThatSqlIsIdle() throws Exception {
        assertThat(sqlSources()).isNull();
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("lis-sql"));
    }

    /** Returns the listeners of these two bundles that the SIP bundle is using. */
    private List<String> callListeners() throws Exception {
        return Stream.ofNullable(
                        context.getAllServiceReferences("org.lisdiscovery.api.sip.EmergencyCallListener", null))
                .flatMap(Stream::of)
                .filter(listener -> listener.getUsingBundles() != null)
                .map(listener -> listener.getBundle().getSymbolicName())
                .filter(name -> name.matches("org.lisdiscovery.(alerts|record)"))
                .toList();
    }

    private Object[] sqlSources() throws Exception {
        return context.getAllServiceReferences(null, "(&(lis.source.name=sql)(service.ranking=100))");
    }

    private String run(String command) throws Exception {
        return KarafShell.administrator(suite()).run(command);
    }
}
