package org.lisdiscovery.sip.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.pidf.Geopriv;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.pidf.Position;
import org.lisdiscovery.pidf.Shape;
import org.lisdiscovery.sip.internal.defaults.NetworkDefault;
import org.lisdiscovery.sip.internal.message.Entity;
import org.lisdiscovery.sip.internal.message.Headers;

class DefaultLocationTest extends CallFixture {
    private static final String OVERALL = "default.location.civic=country=DE; A3=Overall";
    private static final String FILE = """
            <?xml version="1.0" encoding="UTF-8"?>
            <presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:office@example.com">
              <tuple id="office"><status><geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10">
                <location-info><civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr">
                  <country>DE</country><A3>Köln</A3>
                </civicAddress></location-info>
                <usage-rules/><method>Manual</method>
              </geopriv></status><timestamp>2011-01-01T00:00:00Z</timestamp></tuple>
            </presence>
            """;

    @TempDir
    Path directory;

    @BeforeEach
    void findNothing() {
        locator.findsNothing("Publish a record.");
    }

    @Test
    void thereIsNoneUnlessConfigured() {
        assertThat(amend(Role.PROXY, invite()).isEmpty()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "ISO-8859-1"})
    void marksAFileAsADefaultOfToday(String charset) throws IOException {
        Path file = directory.resolve("office.xml");
        Files.writeString(file, FILE.replace("\n", "\r\n"), Charset.forName(charset));
        configure("default.location.file=" + file, "loc.src=edge.example.com");

        Pidf sent = sent(amend(Role.PROXY, invite()));

        assertThat(sent.summary()).isEqualTo("Köln, DE");
        assertThat(sent.locations())
                .extracting(Geopriv::method)
                .allMatch(method -> method.orElseThrow().equals("Default"));
        assertThat(sent.xml()).containsPattern("provided-by.*sip:edge.example.com");
        assertThat(sent.timestamp()).contains(NOW);
        assertThat(sent.retainUntil(NOW)).isAfter(LATER);
    }

    @Test
    void writesOneFromKeysAndTextStaysText() {
        configure(
                "default.location.civic= country = de, rd=\"Königstraße\" ; NAM=<b>Meier, Sohn & Co\0;",
                "default.location.latitude=48,78",
                "default.location.longitude=-9.18",
                "default.location.radius.metres=500",
                "default.location.provider=https://noc.example.com/");

        Pidf sent = sent(amend(Role.ORIGINATOR, invite(), Target.thisHost()));

        assertThat(sent.civic().orElseThrow().summary()).isEqualTo("<b>Meier, Sohn & Co\uFFFD, Königstraße, DE");
        assertThat(sent.shape()).contains(new Shape.Circle(new Position(48.78, -9.18), 500));
        assertThat(sent.xml()).contains("https://noc.example.com/").doesNotContain("lis-discovery.invalid", "1970");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            RD=Elm; HNO=7   # main gate           | 7 Elm, US               | is ignored
            RD=Elm; HNO=7 #gate; see PC=1         | 7 Elm, US               | is ignored
            RD=Elm; HNO=7;# 2nd gate              | 7 Elm, US               | is ignored
            RD=Elm; HNO=7\u00a0#\u00a0gate      | 7 Elm, US               | is ignored
            RD=Elm; HNO=7 // gate                 | 7 Elm, US               | is ignored
            RD=Elm; HNO=7 ! gate                  | 7 Elm, US               | is ignored
            RD=Elm; HNO=7# gate                   | 7# gate Elm, US         | is used
            LOC=Apt #4 rear; RD=Elm               | Elm, Apt #4 rear, US    | is used
            RD=Elm; LOC=Apt # 4                   | Elm, Apt # 4, US        | is used
            LOC=Suite #4B; UNIT=#C; RD=Elm        | Elm, unit #C, Suite #4B, US |
            NAM="Bar # Grill"; RD=\u201cElm\u201d, | Bar # Grill, Elm, US |
            \u00a0RD\u202f=\u200bOld\u00a0Elm,\u00a0HNO=7 | 7 Old Elm, US |
            """)
    void aCommentOrAnOddSpaceNeverSilentlyReachesTheAnsweringPoint(String typed, String summary, String warning) {
        configure("default.location.civic=country=US; " + typed);

        assertThat(sent(amend(Role.PROXY, invite())).summary()).isEqualTo(summary);
        assertThat(String.join("", calls.configuration().warnings()))
                .matches(warning == null ? "" : "default.location.civic: .*" + warning + ".*")
                .doesNotContain("Elm", "gate");
    }

    @Test
    void readsCoordinatesAsTheyAreCopiedFromAWebPage() {
        configure(
                "default.location.latitude=\u200e40.5\u00a0 # the gate",
                "default.location.longitude=\u221274.25",
                "default.location.radius.metres=50 # metres");

        assertThat(sent(amend(Role.PROXY, invite())).summary()).isEqualTo("40.5, -74.25 within 50 m");
    }

    @Test
    void showsInTheReportAndTheLogWithoutHidingTheFailure() {
        configure(OVERALL);

        Amendment amendment = amend(Role.PROXY, invite());

        Report report = amendment.report().orElseThrow();
        assertThat(report.outcome()).isEqualTo(Outcome.NOT_FOUND);
        assertThat(report.location()).isPresent();
        assertThat(steps(amendment, "default")).singleElement().asString().startsWith("WARNING");
        assertThat(amendment.afterRefusal(415).orElseThrow().isEmpty()).isTrue();
        assertThat(CallLogTest.logged(() -> amend(Role.PROXY, invite())))
                .singleElement()
                .asString()
                .endsWith("NOT_FOUND, default location added by value, N ms: Publish a record.");
    }

    @Test
    void standsInOnlyWhereTheCallWouldHaveNoLocation() {
        configure(OVERALL, "add.to.existing=true");
        assertThat(amend(Role.PROXY, invite("Geolocation: <https://own.example/>"))
                        .isEmpty())
                .isTrue();

        locator.finds(REFERENCE);
        assertThat(amend(Role.B2BUA, invite()).body()).isEmpty();

        locator.finds(location(null, NOW, LOCATION_URI));
        Amendment expired = amend(Role.PROXY, invite());
        assertThat(sent(expired).summary()).isEqualTo("Overall, DE");
        assertThat(expired.report().orElseThrow().outcome()).isEqualTo(Outcome.NO_LOCATION);

        calls.unbindLocator(locator);
        assertThat(sent(amend(Role.PROXY, invite())).summary()).isEqualTo("Overall, DE");
    }

    @Test
    void theLongestPrefixWins() {
        configure(OVERALL);
        network("Wide", "198.51.0.0/16, 2001:db8::/32");
        NetworkDefault narrow = network("Narrow", "198.0.0.0/8 198.51.100.0/24");

        assertThat(city("198.51.100.7")).isEqualTo("Narrow");
        assertThat(city("198.51.101.7")).isEqualTo("Wide");
        assertThat(city("2001:db8::7")).isEqualTo("Wide");
        assertThat(city("203.0.113.7")).isEqualTo("Overall");

        narrow.configure(properties("networks=198.51.100.0/24", "civic=A3=Refused"));
        assertThat(city("198.51.100.7")).isEqualTo("Narrow");
        narrow.configure(properties("networks=198.51.100.0/24", "civic=country=DE;A3=Moved"));
        assertThat(city("198.51.100.7")).isEqualTo("Moved");
        calls.removeNetworkDefault(narrow);
        assertThat(city("198.51.100.7")).isEqualTo("Wide");
    }

    @Test
    void doesNotGuessBetweenTwoPlacesForOneNetwork() {
        network("One", "198.51.100.0/24");
        network("Other", "198.51.100.0/24");

        Amendment amendment = amend(Role.PROXY, invite());

        assertThat(amendment.isEmpty()).isTrue();
        assertThat(steps(amendment, "default")).singleElement().asString().contains("FAILED", "~One", "~Other");
    }

    @Test
    void anUnknownCallerGetsNoNetworksDefault() {
        network("Datacentre", "10.0.0.0/8 0.0.0.0/0");
        network("Office", "198.51.100.0/24");
        Target sbc = source("10.0.0.1", 5060, Transport.UDP);
        String own = "Via: SIP/2.0/UDP 10.0.0.1";

        configure("trusted.hops=10.0.0.1");
        assertThat(amend(Role.PROXY, invite(own), sbc).isEmpty()).isTrue();

        configure("trusted.hops=10.0.0.1", OVERALL);
        assertThat(sent(amend(Role.PROXY, invite(own), sbc)).summary()).isEqualTo("Overall, DE");
        assertThat(sent(amend(Role.PROXY, invite(own + ", SIP/2.0/UDP a;received=198.51.100.7"), sbc))
                        .summary())
                .isEqualTo("Office, DE");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "radius.metres=0 | file: there is no location",
                "networks=&civic=country=DE | networks: list at least one",
                "civic=; | civic: the address is empty",
                "civic=Secret Street 1 | civic: element 1 is not NAME=VALUE",
                "civic=country=DE; RD=Secret HNO=1 | civic: element 2 is not NAME=VALUE",
                "civic=country=DE; RD=Secret; rd=Other | civic: element 3 repeats",
                "civic=country=DE; street=Secret | civic: 'street' is not a part",
                "civic=RD=Secret | civic: the address needs its country",
                "civic=country=Germany | civic: country must be",
                "latitude=48.1 | longitude: coordinates need it",
                "radius.metres=5 | latitude: coordinates need it",
                "latitude=91&longitude=1 | latitude: coordinates need it",
                "latitude=1&longitude=NaN | longitude: coordinates need it",
                "latitude=0&longitude=0.0 | latitude: 0, 0 is a placeholder",
                "file=a.xml&civic=country=DE | file: give either"
            })
    void refusesWhatIsNoPlaceWithoutQuotingIt(String lines, String refusal) {
        NetworkDefault network = new NetworkDefault(properties(("networks=198.51.100.0/24&" + lines).split("&")));
        calls.addNetworkDefault(network);

        assertThat(network.configuration().refusal().orElseThrow())
                .startsWith(refusal)
                .doesNotContain("Secret");
        assertThat(amend(Role.PROXY, invite()).isEmpty()).isTrue();
    }

    @Test
    void refusesAFileWithoutALocation() throws IOException {
        Path file = directory.resolve("office.xml");
        configure("default.location.file=" + file);
        assertThat(calls.configuration().refusal()).contains("default.location.file: " + file + " does not exist");

        for (String content : List.of("", "Köln", FILE.replaceAll("<country>.*</A3>", ""))) {
            Files.writeString(file, content);
            configure("default.location.file=" + file);
            assertThat(calls.configuration().refusal().orElseThrow())
                    .startsWith("default.location.file: " + file + ": ");
        }
    }

    private NetworkDefault network(String city, String networks) {
        NetworkDefault network = new NetworkDefault(properties(
                "service.pid=org.lisdiscovery.default.location~" + city,
                "networks=" + networks,
                "civic=country=DE; A3=" + city));
        calls.addNetworkDefault(network);
        return network;
    }

    private String city(String address) {
        Pidf sent = sent(amend(Role.PROXY, invite(), source(address, 5060, Transport.UDP)));
        return sent.civic().orElseThrow().get("A3").orElseThrow();
    }

    /** Reads the location as the answering point would. */
    private static Pidf sent(Amendment amendment) {
        String cid = amendment.headersToAdd().get(0).value().replaceAll("<|>.*", "");
        Entity body = new Entity(new Headers(List.of()), amendment.body().orElseThrow());
        return new Pidfs().read(new String(body.find(cid).orElseThrow().body().bytes(), UTF_8));
    }
}
