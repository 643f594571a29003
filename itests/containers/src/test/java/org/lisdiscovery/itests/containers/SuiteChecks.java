package org.lisdiscovery.itests.containers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.containers.AccessNetwork.ADDRESSES;
import static org.lisdiscovery.itests.containers.AccessNetwork.DNS;
import static org.lisdiscovery.itests.containers.AccessNetwork.PROXY;
import static org.lisdiscovery.itests.containers.AccessNetwork.SIP;
import static org.lisdiscovery.itests.containers.Suite.eventually;

import com.sun.net.httpserver.HttpServer;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.junit.Before;
import org.junit.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/**
 * What must hold in every container. These methods run inside it, one after another in one start. No signature here
 * may name a class of the suite, which JUnit would load before the suite is installed.
 */
public abstract class SuiteChecks {
    private static final String SOS = "urn:service:sos";
    private static final Pattern NOT_THE_SUITES = Pattern.compile(
            "testkit-.*|lis-test-.*|RMI .*|CM .*|SCR .*|Felix.*|fileinstall-.*|features-.*|EventAdmin.*|process reaper.*"
                    + "|ForkJoinPool\\.commonPool-.*|CompletableFutureDelayScheduler");
    private static final Pattern THE_SUITES = Pattern.compile(
            "^lis-|org\\.lisdiscovery\\.(?!itests|testkit)|gov\\.nist|org\\.xbill|org\\.apache\\.hc|ice4j");

    /** Static, as JUnit makes an instance for each test. The container's end is also the end of the servers. */
    private static AccessNetwork network;

    @Inject
    protected BundleContext context;

    private Suite suite;

    /** Returns the directory that holds etc/ and deploy/. */
    protected abstract Path home();

    /** Makes at least lis-api and dnsjava available, which the test servers need. */
    protected abstract void installLocator() throws Exception;

    /** Installs and starts the rest. */
    protected abstract void installSuite() throws Exception;

    protected Suite suite() {
        return suite;
    }

    AccessNetwork network() {
        return network;
    }

    @Before
    public void installAndConfigure() throws Exception {
        suite = new Suite(context, new Etc(home().resolve("etc")));
        if (network == null) {
            // Until the real test servers can start, a socket of our own keeps the system's resolver out of use.
            try (DatagramSocket standIn = new DatagramSocket(new InetSocketAddress("127.0.0.1", 0))) {
                suite.configure(DNS, Map.of("servers", "127.0.0.1:" + standIn.getLocalPort()));
                installLocator();
                context.installBundle(Build.TESTKIT.toUri().toString()).start();
                network = new AccessNetwork(home());
                configure();
            }
            installSuite();
        } else {
            configure();
            suite.start();
        }
        suite.awaitReady();
    }

    @Test
    public void anEmergencyCallLeavesWithTheCallersLocation() {
        network.assertLocated(SOS);
        network.assertLocated("sip:911@carrier.example");
    }

    @Test
    public void anOrdinaryCallLeavesWithout() {
        network.assertNotLocated("sip:alice@carrier.example");
    }

    @Test
    public void everyBundleAndComponentRunsWithItsShippedConfiguration() throws Exception {
        assertThat(suite.bundles()).isNotEmpty().allMatch(bundle -> bundle.getState() == Bundle.ACTIVE);
        assertThat(Components.inTrouble(suite)).isEmpty();
        assertThat(suite.configuredPids()).contains(DNS, SIP, PROXY);
        for (String pid : suite.configuredPids()) {
            if (!network.settings().containsKey(pid)) {
                suite.configure(pid, Map.of());
            }
        }
        assertThat(suite.complaints()).isEmpty();
    }

    @Test
    public void aBadValueIsRefusedByKeyAndTheLastGoodConfigurationStays() throws Exception {
        suite.configure(PROXY, Map.of("listen", network.listen(), "next.hops", "sip:127.0.0.1:99999"));

        awaitComplaint(PROXY + ": next.hops: ", "99999");
        network.assertLocated(SOS);
    }

    @Test
    public void aBadFirstConfigurationRecoversWhenItIsCorrected() throws Exception {
        Bundle dns = suite.bundle(DNS);
        dns.stop();
        suite.configure(DNS, Map.of("servers", "127.0.0.1:99999"));
        dns.start();

        awaitComplaint(DNS + " is idle: servers: ", "99999");
        network.assertNotLocated(SOS);

        suite.configure(DNS, network.settings().get(DNS));
        eventually(() -> network.assertLocated(SOS));
    }

    @Test
    public void filesAreReadHoweverTheyWereSaved() throws Exception {
        suite.etc().save(SIP, "\uFEFFdial.strings = 999 \r\nconvey = VALUE\r\n".getBytes(UTF_8));
        eventually(() -> network.assertLocated("sip:999@carrier.example"));
        assertThat(suite.complaints()).isEmpty();

        suite.etc().save(SIP, "\uFEFF# a comment\nconvey = à-côté\n".getBytes(UTF_8));
        awaitComplaint(SIP + ": convey: ", "'à-côté'");

        suite.etc().save(SIP, "convey = größer\n".getBytes(ISO_8859_1));
        awaitComplaint(SIP + ": convey: ", "'größer'");

        suite.etc().save(SIP, "dial.strings = 000\r\n".getBytes(UTF_16));
        awaitComplaint(SIP + ": ", SIP + ".cfg is in UTF-16");
        eventually(() -> network.assertLocated("sip:999@carrier.example"));
    }

    @Test
    public void aPluginComesAndGoes() throws Exception {
        byte[] page = "wan_ip=203.0.113.7\n".getBytes(UTF_8);
        HttpServer router = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        router.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, page.length);
            exchange.getResponseBody().write(page);
            exchange.close();
        });
        router.start();
        try {
            String url = "http://127.0.0.1:" + router.getAddress().getPort() + "/status.txt";
            suite.etc().save("com.example.acme", ("status.url = " + url).getBytes(UTF_8));
            eventually(() -> assertThat(suite.addresses()).isEqualTo(ADDRESSES));

            Path deployed = deploy(Build.PLUGIN);
            eventually(() ->
                    assertThat(suite.addresses()).contains("acme 203.0.113.7").containsAll(ADDRESSES));

            Files.delete(deployed);
            eventually(() -> assertThat(suite.addresses()).isEqualTo(ADDRESSES));
        } finally {
            router.stop(0);
        }
    }

    @Test
    public void stoppingTheBundlesLeavesNoThreadOrPort() throws Exception {
        suite.stop();
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        suite.start();
        suite.awaitReady();
        network.assertLocated(SOS);
        eventually(() -> assertThat(suite.addresses()).isEqualTo(ADDRESSES));
        assertThat(suspects(before)).isNotEmpty();

        suite.stop();

        eventually(() -> assertThat(suspects(before)).isEmpty());
        assertThat(network.proxyListens()).isFalse();
    }

    @Test
    public void callsGoOnDuringARehearsalAndStoppingEndsIt() throws Exception {
        suite.stop();
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        suite.configure(AccessNetwork.REHEARSAL, Map.of("calls", "1000000", "delay.seconds", "0"));
        suite.start();
        suite.awaitReady();
        eventually(() -> assertThat(suspects(before)).anyMatch(thread -> thread.contains("MadeUpLis.serve")));
        network.assertLocated(SOS);

        suite.stop();

        eventually(() -> assertThat(suspects(before)).isEmpty());
    }

    /** Puts a file into deploy/ in one step, and returns where it is. */
    protected Path deploy(Path file) throws Exception {
        Path draft = Files.copy(file, home().resolve("draft.tmp"));
        return Files.move(draft, home().resolve("deploy").resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Saves the files that differ from the settings that every test starts with. */
    private void configure() throws Exception {
        for (var settings : network.settings().entrySet()) {
            if (!suite.etc().holds(settings.getKey(), settings.getValue())) {
                suite.configure(settings.getKey(), settings.getValue());
            }
        }
    }

    private void awaitComplaint(String start, String detail) {
        eventually(() -> assertThat(suite.complaints())
                .singleElement()
                .asString()
                .startsWith(start)
                .contains(detail));
    }

    /** Returns the threads that are new and not the container's, and those of any age that show the suite's code. */
    private static List<String> suspects(Set<Thread> before) {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread ->
                        !NOT_THE_SUITES.matcher(thread.getKey().getName()).matches())
                .filter(thread -> !before.contains(thread.getKey())
                        || THE_SUITES.matcher(describe(thread)).find())
                .map(SuiteChecks::describe)
                .toList();
    }

    private static String describe(Map.Entry<Thread, StackTraceElement[]> thread) {
        return Stream.of(thread.getValue())
                .map(String::valueOf)
                .collect(Collectors.joining("\n\tat ", thread.getKey().getName() + "\n\tat ", "\n"));
    }
}
