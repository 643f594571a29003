package org.lisdiscovery.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.assertj.core.api.ThrowableAssertAlternative;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.testkit.TestInquiry;

/** Against H2, and PostgreSQL's driver against a silent socket. The lab has the real PostgreSQL. */
public class DatabaseTest {
    private static final String URL = "jdbc:h2:mem:leases";
    private static final String QUERY = "SELECT name, country, street FROM leases WHERE address = :address";
    private static final Target ANN = Target.caller(IpAddresses.parse("203.0.113.5"));
    private static final Duration PATIENT = Duration.ofSeconds(30);
    private static final Duration SHORT = Duration.ofMillis(150);

    private static volatile CountDownLatch release;

    private Connection admin;
    private Database database;

    /** An SQL function that hangs for Ann, as a socket read does: an interrupt would not be passed on to it. */
    public static boolean hang(String address) throws InterruptedException {
        if (address.equals("203.0.113.5")) {
            release.await();
        }
        return true;
    }

    @BeforeEach
    void createTheTable() throws SQLException {
        release = new CountDownLatch(1);
        admin = DriverManager.getConnection(URL, "lis", "hunter2");
        sql("CREATE TABLE leases (address TEXT, name TEXT, country TEXT, street TEXT)");
        sql("INSERT INTO leases VALUES ('203.0.113.5', 'Ann', 'US', 'Elm Street')");
    }

    @AfterEach
    void closeEverything() throws SQLException {
        release.countDown();
        database.close();
        await().atMost(PATIENT)
                .pollInterval(Duration.ofMillis(10))
                .untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                        .noneMatch(thread -> thread.getName().startsWith("lis-sql")));
        sql("SHUTDOWN");
    }

    @Test
    void eachCallAsksAnew() throws Exception {
        open(QUERY);
        assertThat(streets(ANN)).containsExactly("Elm Street");

        sql("UPDATE leases SET street = 'Oak Street'");
        assertThat(streets(ANN)).containsExactly("Oak Street");

        sql("DELETE FROM leases");
        assertThat(streets(ANN)).isEmpty();
    }

    @Test
    void equalRowsAreOnePlaceAndTooManyAreNone() throws Exception {
        open(QUERY);
        sql("INSERT INTO leases SELECT * FROM leases");
        assertThat(streets(ANN)).containsExactly("Elm Street");

        sql("INSERT INTO leases VALUES ('203.0.113.5', 'Bob', 'US', 'Oak Street')");
        assertThat(streets(ANN)).containsExactlyInAnyOrder("Elm Street", "Oak Street");

        sql("DELETE FROM leases WHERE name = 'Bob'");
        sql("INSERT INTO leases SELECT leases.* FROM leases, SYSTEM_RANGE(1, 100)");
        failure(ANN, PATIENT).withMessage("ambiguous: the query returned more than 16 rows");
    }

    @Test
    void aBadRowBesideAGoodOneLocatesNobodyAndNamesOnlyItsColumn() throws Exception {
        open(QUERY);
        sql("INSERT INTO leases VALUES ('203.0.113.5', 'Bob', 'Narnia', 'Oak Street')");

        failure(ANN, PATIENT).withMessageContaining("column 'COUNTRY'").withMessageNotContaining("Narnia");
    }

    @Test
    void anErrorThatQuotesACellIsNotPassedOnAndCostsOnlyThatCaller() throws Exception {
        open("SELECT name, country, CAST(street AS INT) AS street FROM leases WHERE address = :address");
        sql("INSERT INTO leases VALUES ('203.0.113.6', 'Bob', 'US', '7')");

        failure(ANN, PATIENT)
                .withMessage("the query cannot compute with a value (SQLSTATE 22018)")
                .withNoCause();
        assertThat(streets(Target.caller(IpAddresses.parse("203.0.113.6")))).containsExactly("7");
    }

    @Test
    void theCallerIsBoundInItsPlainForm() throws Exception {
        open("SELECT 'x' AS name, 'US' AS country, CONCAT_WS(' ', CAST(:address AS VARCHAR), CAST(:port AS INT),"
                + " CAST(:transport AS VARCHAR)) AS street");
        InetAddress mapped =
                Inet6Address.getByAddress(null, HexFormat.of().parseHex("00000000000000000000ffffcb007105"), 0);
        InetAddress zoned =
                Inet6Address.getByAddress(null, IpAddresses.parse("fe80::1").getAddress(), 3);

        assertThat(streets(Target.caller(new InetSocketAddress(mapped, 40_000), Transport.TCP)))
                .containsExactly("203.0.113.5 40000 tcp");
        assertThat(streets(Target.caller(zoned))).containsExactly("fe80::1");
        assertThat(streets(Target.withoutAddress(new Target.User("sip:ann@pbx.example", true))))
                .isEmpty();
    }

    @Test
    void theCheckFindsFaultyColumnsBeforeAnyCallAndSeesThemMended() throws Exception {
        sql("CREATE VIEW lookup AS SELECT address, name AS nmae, country FROM leases");
        open("SELECT * FROM lookup WHERE address = :address");
        awaitFault("'name': is missing", "'NMAE': is unknown");

        sql("DROP VIEW lookup; CREATE VIEW lookup AS SELECT * FROM leases");

        awaitWarning("query: column 'ADDRESS': is unknown");
        assertThat(streets(ANN)).containsExactly("Elm Street");
    }

    @Test
    void withEveryConnectionStuckCallsEndAtTheirDeadlineAndLaterOnesAreServed() throws Exception {
        sql("CREATE ALIAS hang FOR '" + getClass().getName() + ".hang'");
        open(Map.of("url", URL, "user", "lis", "connections", "1", "query", QUERY + " AND hang(:address)"));

        failure(ANN, SHORT).withMessage("no answer in time");
        failure(Target.caller(IpAddresses.parse("203.0.113.6")), SHORT).withMessage("no answer in time");
        release.countDown();

        assertThat(streets(ANN)).containsExactly("Elm Street");
    }

    @Test
    void aServerThatNeverSpeaksHoldsNoCallAndOneThatIsDownIsNotWaitedFor() throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 10, InetAddress.getLoopbackAddress())) {
            open(Map.of("url", postgres(silent), "query", QUERY));

            failure(ANN, SHORT).withMessage("no answer in time");
        }
        awaitFault();

        failure(ANN, Duration.ofHours(1)).withMessageContaining("SQLSTATE 08");
    }

    @Test
    void aRefusedLoginIsNamed() {
        open(Map.of("url", URL, "user", "lis", "password", "wrong", "query", QUERY));

        failure(ANN, PATIENT).withMessageContaining("the login is refused");
    }

    private static String postgres(ServerSocket server) {
        return "jdbc:postgresql://127.0.0.1:" + server.getLocalPort() + "/radius";
    }

    private void awaitFault(String... words) {
        await().atMost(PATIENT)
                .untilAsserted(() -> assertThat(database.latestCheck().fault())
                        .hasValueSatisfying(fault -> assertThat(words).allMatch(fault::contains)));
        assertThat(database.warnings()).as("warnings about the configuration").isEmpty();
    }

    private void awaitWarning(String... words) {
        await().atMost(PATIENT)
                .untilAsserted(() -> assertThat(database.warnings())
                        .singleElement()
                        .asString()
                        .contains(words));
    }

    private void open(String query) {
        open(Map.of("url", URL, "user", "lis", "query", query));
    }

    private void open(Map<String, String> keys) {
        database = new Database(SqlSettingsTest.settings(keys));
    }

    private List<String> streets(Target caller) throws Exception {
        return database.places(caller, new TestInquiry(PATIENT)).stream()
                .map(Place::civic)
                .map(civic -> civic.get(CivicElement.RD))
                .toList();
    }

    private ThrowableAssertAlternative<DatabaseException> failure(Target caller, Duration limit) {
        return assertThatExceptionOfType(DatabaseException.class)
                .isThrownBy(() -> database.places(caller, new TestInquiry(limit)));
    }

    private void sql(String command) throws SQLException {
        try (Statement statement = admin.createStatement()) {
            statement.execute(command);
        }
    }
}
