package org.lisdiscovery.itests.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lisdiscovery.itests.containers.AccessNetwork.CALLER;
import static org.lisdiscovery.itests.containers.AccessNetwork.STREET;
import static org.lisdiscovery.itests.containers.Suite.eventually;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;

/** The shell, the MBean and the health check in Karaf, after one call with a location and one without. */
final class OperatorViews {
    static final String FEATURES = "lis-shell lis-monitoring-jmx lis-monitoring-health lis-zone";
    private static final String BEAN = "org.lisdiscovery:type=Status";

    private final Suite suite;
    private final KarafShell admin;
    private final KarafShell manager;
    private final KarafShell viewer;

    OperatorViews(Suite suite, AccessNetwork network) throws Exception {
        this.suite = suite;
        admin = KarafShell.administrator(suite);
        manager = new KarafShell(suite, List.of("manager", "viewer"));
        viewer = new KarafShell(suite, List.of("viewer"));

        // Forgets the calls of earlier tests.
        suite.bundle("org.lisdiscovery.status").stop();
        suite.bundle("org.lisdiscovery.status").start();
        eventually(() -> assertThat(viewer.run("lis:status")).contains("Health: ok", "udp " + network.listen()));
        network.assertLocated("urn:service:sos");
        network.whileTheLisFails(() -> network.assertNotLocated("urn:service:sos"));
        eventually(() -> assertThat(viewer.run("lis:status")).contains("1 of 2 without a location"));
    }

    void checkTables() throws Exception {
        assertThat(viewer.run("lis:status")).contains("Finding", "Health: warning", "Next, for calls: ");
        assertThat(viewer.run("lis:status --no-format").lines())
                .extracting(line -> line.split("\t")[0].strip())
                .containsExactly("locator", "configuration", "host", "proxy", "calls");
        assertThat(viewer.run("lis:sources"))
                .containsPattern("dhcp +. domain +. no ")
                .contains("gateway address");
        assertThat(viewer.run("lis:calls --no-format").lines())
                .extracting(line -> line.split("\t")[2].strip())
                .containsExactly("none", "located");
        assertThat(viewer.run("lis:calls --no-format -n 1")).hasLineCount(1);
        assertThat(viewer.run("lis:calls --no-format --without-location")).hasLineCount(1);
        assertThat(viewer.run("lis:calls")).contains("udp " + CALLER + ":").doesNotContain(STREET, "/loc/");
    }

    void checkLookups() throws Exception {
        assertThat(admin.run("lis:places")).contains("No places file is configured");
        assertThat(admin.run("lis:locate --user 2041")).contains("nothing was found for this user");
        assertThat(admin.run("lis:locate --bssid 02:00:00:aa:01:02 --mac 0200.00aa.0103 --switch-port sw1/Gi1/0/7 "
                        + CALLER))
                .contains(STREET);
        assertThatThrownBy(() -> admin.run("lis:locate --mac zz " + CALLER)).hasMessageContaining("mac: a MAC");
        assertThat(admin.run("lis:cache-clear")).contains("cleared");
        assertThat(admin.run("lis:discover " + CALLER))
                .contains("https://lis.example:")
                .doesNotContain(STREET);
        assertThat(admin.run("lis:locate " + CALLER)).contains("naptr", "held", STREET);
        assertThat(admin.run("lis:locate --json " + CALLER)).startsWith("{\"outcome\":\"located\"");
        assertThat(admin.run("lis:locate --pidf " + CALLER)).startsWith("<").contains(STREET);
        assertThat(admin.run("lis:discover")).contains("100.64.0.5", "nothing was found for this host");
        assertThat(admin.run("lis:locate --help")).contains("--deadline", "--pidf", "address");
        assertThat(admin.complete("lis:locate 12")).containsExactly(CALLER);
        assertThatThrownBy(() -> admin.run("lis:locate phone.example")).hasMessageContaining("phone.example");
    }

    void checkRoles() throws Exception {
        for (String command : List.of("lis:locate", "lis:places", "lis:phones", "lis:discover", "lis:cache-clear")) {
            // Karaf hides a command from those who may not run it.
            assertThatThrownBy(() -> viewer.run(command)).hasMessageContaining("Command not found: " + command);
        }
        assertThatThrownBy(() -> manager.run("lis:locate " + CALLER)).hasMessageContaining("Command not found");
        assertThat(manager.run("lis:discover " + CALLER)).contains("https://lis.example:");
        assertThat(manager.run("lis:cache-clear")).contains("cleared");

        assertThat(List.of("getHealth", "getRecentCalls")).allMatch(getter -> mayInvoke(viewer, getter));
        assertThat(List.of("discover", "clearCaches"))
                .allMatch(operation -> mayInvoke(manager, operation) && !mayInvoke(viewer, operation));
        assertThat(mayInvoke(manager, "locate")).isFalse();
        assertThat(mayInvoke(admin, "locate")).isTrue();
    }

    void checkMonitoring() throws Exception {
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        ObjectName bean = new ObjectName(BEAN);
        assertThat(server.getAttribute(bean, "Health")).isEqualTo("warning");
        assertThat((CompositeData[]) server.getAttribute(bean, "RecentCalls"))
                .extracting(call -> call.get("carries"))
                .containsExactly("none", "located");
        assertThat((String) invoke(BEAN, "locate", CALLER)).contains(STREET);
        assertThat((String) invoke(BEAN, "discover", CALLER))
                .contains("lis.example")
                .doesNotContain(STREET);

        eventually(() -> assertThat(viewer.run("hc:exec -v lis")).contains("WARN", "calls: 1 of 2 without a location"));
    }

    void checkWithoutTheLocator() throws Exception {
        suite.bundle(AccessNetwork.LOCATOR).stop();

        eventually(() -> assertThat(viewer.run("lis:status")).contains("Health: critical", "not running"));
        eventually(() -> assertThat(viewer.run("hc:exec lis")).contains("CRITICAL"));
        assertThatThrownBy(() -> admin.run("lis:locate")).hasMessageContaining("the locator is not running");

        suite.bundle(AccessNetwork.LOCATOR).start();
        eventually(() -> assertThat(admin.run("lis:locate " + CALLER)).contains(STREET));
    }

    /** Asks the guard that Karaf's JMX connector puts before every call. */
    private static boolean mayInvoke(KarafShell user, String method) {
        try {
            return (Boolean) user.as(
                    () -> invoke("org.apache.karaf:type=security,area=jmx,name=root", "canInvoke", BEAN, method));
        } catch (Exception e) {
            throw new AssertionError("Karaf's JMX guard does not answer", e);
        }
    }

    private static Object invoke(String bean, String operation, String... arguments) throws Exception {
        String[] types = new String[arguments.length];
        Arrays.fill(types, String.class.getName());
        return ManagementFactory.getPlatformMBeanServer().invoke(new ObjectName(bean), operation, arguments, types);
    }
}
