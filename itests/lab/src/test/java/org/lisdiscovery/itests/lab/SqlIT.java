package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.Waits.await;

import com.google.gson.Gson;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.itests.lab.harness.Call;
import org.lisdiscovery.itests.lab.harness.GuidePage;
import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Io;
import org.lisdiscovery.itests.lab.harness.JsonReport;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.LisCommand;
import org.lisdiscovery.itests.lab.harness.Phones;
import org.lisdiscovery.itests.lab.harness.Postgres;
import org.lisdiscovery.itests.lab.harness.Program;
import org.lisdiscovery.itests.lab.harness.Psap;
import org.xml.sax.InputSource;

/** SIPp, {@code lis proxy} and PostgreSQL with FreeRADIUS's own schema. Tables and queries come from docs/sql.md. */
@InLab
class SqlIT {
    private static final String SCHEMA = "/etc/freeradius/3.0/mods-config/sql/main/postgresql/schema.sql";
    private static final String PASSWORD = "s3cret-of-the-lab";
    private static final String TOKEN = "token-of-the-sql-lab";
    private static final String ADDRESS = "203.0.113.5";
    private static final String ANN = "Elm Street";
    private static final String BOB = "Oak Street";

    private final GuidePage manual = new GuidePage("sql.md");
    private final String radius = manual.block("# etc/org.lisdiscovery.sql.cfg");
    private Lab lab;
    private Host server;
    private Postgres postgres;
    private Phones phones;
    private Program proxy;

    /** The proxy starts first, so every test also shows that it gets over a database that was down then. */
    @BeforeAll
    void startTheServers(Lab lab) {
        this.lab = lab;
        server = lab.isp();
        Psap psap = new Psap(lab.internet());
        phones = new Phones(psap);
        Io.write(lab.file("etc/sql.password"), PASSWORD + "\n");
        Io.write(lab.file("etc/org.lisdiscovery.web.cfg"), "token = " + TOKEN + "\n");
        configure(radius);
        String options = "proxy --config=etc --sources=local --deadline=3000 --web=127.0.0.1:7216 --listen=%s:5060"
                + " --next-hop=%s";
        proxy = new LisCommand(server)
                .start(List.of(options.formatted(server.address(), psap.uri()).split(" ")));
        postgres = new Postgres(server);
        proxy.await("it is ready", () -> proxy.output().contains("ready"));
        proxy.awaitText("locates nobody: the server cannot be reached");

        postgres.start();
        postgres.sql("postgres", "CREATE DATABASE radius");
        postgres.administrator().run("psql", "-vON_ERROR_STOP=1", "-f", SCHEMA, "radius");
        sql("CREATE ROLE lis LOGIN PASSWORD '" + PASSWORD + "';\n" + manual.block("-- radius.sql")
                + manual.block("-- nat.sql"));
    }

    @BeforeEach
    void annHasTheAddress() {
        sql("TRUNCATE radacct, service_addresses; INSERT INTO service_addresses (username, country, street) VALUES"
                + " ('ann', 'US', '%s'), ('bob', 'US', '%s')".formatted(ANN, BOB));
        session("ann", "framedipaddress", ADDRESS, 60, 2);
        configure(radius);
        awaitAnn();
    }

    @AfterAll
    void theLogHasNoSecretAndNoPlace() {
        postgres.stop();
        assertThat(proxy.output() + proxy.errors()).contains("LOCATED").doesNotContain(PASSWORD, ANN, BOB);
    }

    @Test
    void anAddressThatMovesGivesTheNewPlaceOnTheNextCallAndNeverTheOld() {
        assertThat(dial().invite()).contains(ANN);

        sql("UPDATE radacct SET acctstoptime = now(), acctupdatetime = now()");
        assertThat(dial().geolocation()).as("between two subscribers").isEmpty();
        session("bob", "framedipaddress", ADDRESS, 0, 0);
        assertThat(dial().invite()).contains(BOB).doesNotContain(ANN);

        // Bob's Stop is lost.
        session("ann", "framedipaddress", ADDRESS, 0, 0);
        assertThat(dial().invite()).contains(ANN).doesNotContain(BOB);
    }

    @Test
    void aStaleOrDoubtfulSessionLocatesNobody() {
        session("bob", "framedipaddress", ADDRESS, 30, 1);
        assertNobody("ambiguous");

        sql("UPDATE radacct SET acctstarttime = now(), acctupdatetime = now(), acctstoptime = now()"
                + " WHERE username = 'bob'");
        assertNobody("not here");

        sql("TRUNCATE radacct");
        session("ann", "framedipaddress", ADDRESS, 60, 16);
        assertNobody("not here");

        session("ann", "framedipaddress", ADDRESS, 60, 2);
        session("a login without an address", "framedipaddress", ADDRESS, 30, 1);
        assertNobody("column 'country': is empty");
    }

    @Test
    void ipv6CallersAreFoundByAddressAndByEitherPrefix() {
        session("ann", "framedipv6address", "2001:db8:a::1", 5, 0);
        session("ann", "framedipv6prefix", "2001:db8:b::/64", 5, 0);
        session("bob", "delegatedipv6prefix", "2001:db8:c:100::/56", 5, 0);

        assertThat(locate("2001:db8:a::1").pidf()).contains(ANN);
        assertThat(locate("2001:db8:b::77").pidf()).contains(ANN);
        assertThat(locate("2001:db8:c:1ff::1").pidf()).contains(BOB);
        assertThat(locate("::ffff:" + ADDRESS).pidf()).contains(ANN);
        assertThat(locate("2001:db8:c:200::1").source()).isNotEqualTo("sql");
    }

    @Test
    void behindCarrierNatThePortDecides() {
        sql("INSERT INTO port_blocks VALUES ('%1$s', 'udp', 1024, 19999, 'ann'), ('%1$s', 'udp', 20000, 29999, 'bob')"
                .formatted(ADDRESS));
        configure(withQuery(manual.block("# The query for carrier NAT")));
        awaitTrace("not here");

        assertThat(dial().invite()).contains(BOB);
        assertThat(locate(ADDRESS + "&port=19999&transport=udp").pidf()).contains(ANN);
        assertThat(locate(ADDRESS + "&port=19999&transport=tcp").pidf()).isNull();
    }

    @Test
    void aCellStaysTextAndNoErrorQuotesIt() throws Exception {
        sql("UPDATE service_addresses SET street = E'</RD>&amp; ]]>''\"\\r\\nInjected: yes'");
        String[] invite = dial().invite().split("\r\n\r\n", 2);
        String pidf = invite[1].substring(invite[1].indexOf("<?xml"), invite[1].indexOf("</presence>") + 11);

        assertThat(invite[0]).doesNotContain("Injected");
        assertThat(DocumentBuilderFactory.newDefaultNSInstance()
                        .newDocumentBuilder()
                        .parse(new InputSource(new StringReader(pidf)))
                        .getElementsByTagNameNS("*", "RD")
                        .item(0)
                        .getTextContent())
                .isEqualTo("</RD>&amp; ]]>'\" Injected: yes");

        configure(radius.replace("street, number", "street::int, 1 AS flor, number"));
        awaitTrace("SQLSTATE 22P02");
        assertThat(dial().geolocation()).isEmpty();
        proxy.awaitText("'flor': is unknown");
        assertThat(proxy.errors() + locate(ADDRESS)).doesNotContain("Injected").containsOnlyOnce("'flor'");
    }

    @Test
    void lisServeAnswersFromTheDatabase() {
        String held = "<locationRequest xmlns='urn:ietf:params:xml:ns:geopriv:held'/>";
        String type = "Content-Type: application/held+xml";
        String url = "http://" + server.address() + ":5985/lis";
        List<String> serve = List.of("serve", "--config=etc", "--listen=" + server.address() + ":5985");
        try (Program lis = new LisCommand(server).start(serve)) {
            lis.awaitText("ready: ");

            await("Ann's place by HELD")
                    .until(() -> lab.internet()
                            .run("curl", "-s", "--interface", ADDRESS, "-H", type, "-d", held, url)
                            .contains(ANN));
        }
    }

    @Test
    void aQueryCannotWriteEvenIfItsLoginMay() {
        sql("GRANT DELETE ON radacct TO lis");
        configure(withQuery("query = DELETE FROM radacct WHERE framedipaddress = :address RETURNING username AS name"));

        awaitTrace("the query tries to write");
        assertThat(sql("SELECT count(*) FROM radacct")).isEqualTo("1");
    }

    @Test
    void callsGoOnWhileTheDatabaseIsStopped() {
        postgres.stop();
        try {
            assertThatCallsGoOn();
        } finally {
            postgres.start();
        }
        assertThatItComesBack();
    }

    @Test
    void callsGoOnWhileTheDatabaseIsFrozen() {
        postgres.pause();
        try {
            assertThatCallsGoOn();
        } finally {
            postgres.resume();
        }
        assertThatItComesBack();
    }

    @Test
    void callsGoOnWhileATableIsLockedAndNoSessionIsLeftWaiting() {
        postgres.administrator()
                .with("PGAPPNAME=lock")
                .start("psql", "-c", "LOCK radacct; SELECT pg_sleep(90)", "radius");
        try {
            await("the lock")
                    .until(() -> sql("SELECT 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep'")
                            .equals("1"));
            assertThatCallsGoOn();
            awaitTrace("the database fails its check: the query took too long, and was cancelled");
            assertThat(sql("SELECT count(*) FROM pg_stat_activity WHERE usename = 'lis'"))
                    .asInt()
                    .isLessThanOrEqualTo(9);
        } finally {
            sql("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'lock'");
        }
        assertThatItComesBack();
    }

    /** There are more calls than connections. Each must be answered while the fault lasts, by the locator's own word. */
    private void assertThatCallsGoOn() {
        List<Call> calls = IntStream.range(0, 10).mapToObj(number -> dial()).toList();
        for (Call call : calls) {
            assertThat(call.geolocation()).isEmpty();
            proxy.awaitText("(Call-ID " + call.id() + ")");
            assertThat(proxy.errors().lines())
                    .filteredOn(line -> line.contains("(Call-ID " + call.id() + ")"))
                    .anyMatch(line -> line.contains("Check the location source sql"));
        }
        awaitTrace("the database fails its check");
        assertThat(get("status"))
                .contains("\"check\":\"sql\",\"level\":\"warning\"", "radius locates nobody")
                .doesNotContain("Correct org.lisdiscovery.sql");
    }

    private void assertThatItComesBack() {
        await("the health check").until(() -> !get("status").contains("radius locates nobody"));
        awaitAnn();
        assertThat(dial().invite()).contains(ANN);
    }

    private void assertNobody(String reason) {
        JsonReport report = locate(ADDRESS);
        assertThat(report.pidf()).isNull();
        assertThat(report.trace()).anyMatch(step -> step.startsWith("sql: ") && step.contains(reason));
    }

    private void awaitAnn() {
        await("Ann's place").until(() -> String.valueOf(locate(ADDRESS).pidf()).contains(ANN));
    }

    private void awaitTrace(String text) {
        await("a report with: " + text)
                .untilAsserted(() -> assertThat(locate(ADDRESS).trace())
                        .anyMatch(step -> step.startsWith("sql: ") && step.contains(text)));
    }

    /** Adds an open session that started, and was last updated, so many minutes ago. */
    private void session(String user, String column, String address, int started, int updated) {
        sql(("INSERT INTO radacct (acctsessionid, acctuniqueid, nasipaddress, username, %s, acctstarttime,"
                        + " acctupdatetime) VALUES ('s', gen_random_uuid(), '192.0.2.1', '%s', '%s',"
                        + " now() - interval '%d min', now() - interval '%d min')")
                .formatted(column, user, address, started, updated));
    }

    private String withQuery(String query) {
        return radius.substring(0, radius.indexOf("query =")) + query;
    }

    private void configure(String text) {
        if (!Io.read(lab.file("etc/org.lisdiscovery.sql.cfg")).equals(text)) {
            Io.write(lab.file("etc/org.lisdiscovery.sql.cfg"), text);
        }
    }

    private Call dial() {
        return phones.dial(lab.internet(), ADDRESS, server.address() + ":5060");
    }

    private JsonReport locate(String address) {
        return new Gson().fromJson(get("locate?address=" + address), JsonReport.class);
    }

    private String get(String route) {
        return server.run("curl", "-sf", "--oauth2-bearer", TOKEN, "http://127.0.0.1:7216/api/v1/" + route);
    }

    private String sql(String statements) {
        return postgres.sql("radius", statements);
    }
}
