package org.lisdiscovery.sip.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.sip.internal.CallFixture.await;
import static org.lisdiscovery.sip.internal.CallFixture.properties;
import static org.lisdiscovery.sip.internal.CallFixture.request;
import static org.lisdiscovery.sip.internal.CallFixture.source;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.source.PlaceDirectory;
import org.lisdiscovery.spi.LocatorStatus;
import org.lisdiscovery.spi.PhoneSurvey.Census;
import org.lisdiscovery.spi.PhoneSurvey.RowToAdd;
import org.lisdiscovery.spi.PhoneSurvey.UnlocatedPhone;

/** The survey's rounds are run by hand, over a locator that gives calls and forecasts the same answer. */
class PhoneSurveyTest {
    private static final Target DESK = source("10.1.7.23", 5060, Transport.UDP);
    private static final String ANN = "sip:2041@pbx.example";
    private static final String DEFAULT = "default.location.civic=country=US;A3=Springfield";

    private Instant now = CallFixture.NOW;
    private Instant loaded = now;
    private Predicate<Target> placed = target -> false;
    private final List<Target> asked = new ArrayList<>();
    private final List<Duration> pauses = new ArrayList<>();
    private final FakeLocator locator = new FakeLocator();
    private final EmergencyCallService calls = new EmergencyCallService(properties(), new MovingClock());
    private final PhoneSurveyService survey = new PhoneSurveyService(calls, pauses::add);

    @BeforeEach
    void bind() {
        locator.answer = target -> completedFuture(lookUp(target));
        calls.bindLocator(locator);
        survey.bindLocator(new Forecasts());
        survey.addDirectory(new Spreadsheet());
    }

    @AfterEach
    void close() {
        survey.close();
        calls.close();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "10.1.3.7 | X: | LOCATED |",
                "10.1.7.23 | X: | DEFAULT | No place has its address",
                "10.1.3.7 | User-Agent: Asterisk PBX | DEFAULT | is a PBX",
                "10.1.3.7 | v: SIP/2.0/UDP a;received=198.51.100.7 | DEFAULT | your own PBX or SBC",
                "10.1.3.1 | v: SIP/2.0/UDP a;received=10.1.3.7;rport=1 | LOCATED |",
                "10.1.3.1 | v: SIP/2.0/UDP a;received=10.1.7.23;rport=1 | DEFAULT | No place has its address",
                "10.1.3.1 | v: SIP/2.0/UDP a | DEFAULT | passed on no phone's address",
                "10.1.3.1 | X-Phone: 10.1.3.7 | LOCATED |",
                "10.1.3.1 | P-Asserted-Identity: <sip:home@pbx.example> | LOCATED |",
                "10.1.3.1 | P-Asserted-Identity: <sip:away@pbx.example> | DEFAULT | no place has its user"
            })
    void agreesWithTheCallOfThatPhone(String address, String header, Carries carries, String reason) {
        calls.configure(properties("trusted.hops=10.1.3.1", "caller.header=X-Phone", DEFAULT));
        placed = target -> target.toString().contains("10.1.3.")
                || target.user().filter(user -> user.uri().contains("home")).isPresent();
        Target source = source(address, 5060, Transport.UDP);
        register(ANN, source, 60, header);

        Census census = afterARound();
        assertThat(locator.located).as("locations that were fetched").isEmpty();
        Report call = await(
                        calls.dryRun(CallFixture.invite("v: SIP/2.0/UDP b", "f: " + ANN, header), Role.PROXY, source))
                .report()
                .orElseThrow();

        assertThat(call.outcome() == Outcome.LOCATED).isEqualTo(carries == Carries.LOCATED);
        assertThat(census.located()).isEqualTo(carries == Carries.LOCATED ? 1 : 0);
        assertThat(census.onlyDefault()).isEqualTo(carries == Carries.DEFAULT ? 1 : 0);
        assertThat(census.unlocated())
                .allSatisfy(phone -> assertThat(phone.reason()).contains(reason));
    }

    @Test
    void aTrustedHopsOwnRegistrationIsNoPhone() {
        calls.configure(properties("trusted.hops=10.1.7.23"));
        register("sip:trunk@carrier.example", DESK, 60);

        assertThat(afterARound().registered()).isZero();
    }

    @Test
    void followsTheFileAtOnceAndOtherSourcesWithinAMinute() {
        register(ANN, DESK, 3600);
        assertThat(onlyPhone().row())
                .hasValue(new RowToAdd("Room;Name;Networks;Country", ";Phone at 10.1.7.23;10.1.7.23;"));

        placed = target -> true;
        loaded = loaded.plusSeconds(1);
        assertThat(afterARound().located()).isOne();

        placed = target -> false;
        loaded = loaded.plusSeconds(1);
        assertThat(onlyPhone().carries()).isEqualTo(Carries.NONE);

        placed = target -> true;
        assertThat(afterARound().located()).isZero();
        now = now.plusSeconds(60);
        assertThat(afterARound().located()).isOne();
    }

    @Test
    void aPhoneLeavesWhenItMovesUnregistersOrExpires() {
        Target moved = source("10.1.8.1", 5060, Transport.UDP);
        register(ANN, DESK, 60);
        register(ANN, moved, 60);
        assertThat(onlyPhone().address()).hasValue("10.1.8.1");

        register(ANN, moved, 0);
        assertThat(afterARound().registered()).isZero();

        register(ANN, DESK, 60);
        assertThat(afterARound().registered()).isOne();
        now = now.plusSeconds(60);
        assertThat(survey.census(1).orElseThrow().registered()).isZero();
    }

    @Test
    void aStormIsBoundedAndPacedAndRefreshesAndReadersAskNobody() {
        calls.configure(properties("survey.phones=30"));
        for (int pass = 0; pass < 3; pass++) {
            for (int i = 1; i <= 100; i++) {
                register("sip:" + i + "@pbx.example", source("10.1.7." + i, 5060, Transport.UDP), 60);
            }
            // A round ends early on a slow machine.
            for (int round = 0; round < 30; round++) {
                survey.round();
            }
        }

        Census census = survey.census(10).orElseThrow();
        assertThat(census.incomplete()).isTrue();
        assertThat(census.unlisted()).isEqualTo(20);
        assertThat(asked).hasSize(30);
        assertThat(pauses).hasSize(30).allMatch(pause -> pause.toMillis() >= 20);

        calls.configure(properties("survey.phones=0"));
        survey.round();
        assertThat(survey.census(10)).isEmpty();
        assertThat(calls.phones().current()).isEmpty();
    }

    @Test
    void aPhoneAtAPublicAddressIsMatchedByItsUser() {
        register(ANN, source("203.0.113.9", 5060, Transport.UDP), 60);

        assertThat(onlyPhone().row())
                .hasValue(new RowToAdd("Room;Name;Networks;Country;users", ";Phone of 2041@pbx.example;;;" + ANN));
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "sip:=cmd|x@a", "sip:a,2042@pbx.example", "@SUM(1)", "sip:a%2C2042@pbx.example"})
    void aUserThatIsNotPlainStaysOutOfTheRow(String user) {
        register(user, source("203.0.113.9", 5060, Transport.UDP), 60);

        assertThat(onlyPhone().row().orElseThrow().line()).isEqualTo(";Phone at 203.0.113.9;203.0.113.9;");
    }

    private void register(String user, Target source, int seconds, String... more) {
        String[] headers = Stream.concat(
                        Stream.of("v: SIP/2.0/UDP b", "f: <" + user + ">", "t: <" + user + ">", "i: 1", "m: <sip:a@b>"),
                        Stream.of(more))
                .toArray(String[]::new);
        calls.registered(request("REGISTER", "sip:pbx.example", null, headers), source, Duration.ofSeconds(seconds));
    }

    private Census afterARound() {
        survey.round();
        return survey.census(10).orElseThrow();
    }

    private UnlocatedPhone onlyPhone() {
        List<UnlocatedPhone> phones = afterARound().unlocated();
        assertThat(phones).hasSize(1);
        return phones.get(0);
    }

    private Report lookUp(Target target) {
        return placed.test(target)
                ? FakeLocator.report(target, CallFixture.VALUE).toBuilder()
                        .place(
                                Place.builder("Lab")
                                        .civic(CivicElement.COUNTRY, "US")
                                        .build(),
                                "places")
                        .build()
                : Report.builder(target, Outcome.NOT_FOUND).build();
    }

    private final class Forecasts implements LocatorStatus {
        @Override
        public CompletionStage<Report> forecast(Target caller, Optional<Report> discovered, Duration limit) {
            asked.add(caller);
            return completedFuture(lookUp(caller));
        }

        @Override
        public List<Source> sources() {
            return List.of();
        }

        @Override
        public Host host() {
            return new Host(false, Optional.empty(), Optional.empty());
        }

        @Override
        public Optional<Duration> deadline() {
            return Optional.empty();
        }

        @Override
        public int lookupsInFlight() {
            return 0;
        }

        @Override
        public long cachedLocations() {
            return 0;
        }

        @Override
        public void clearCaches() {}
    }

    private final class Spreadsheet implements PlaceDirectory {
        @Override
        public Overview overview() {
            return new Overview("places", "places.csv", Optional.of(loaded), 1, List.of(), List.of());
        }

        @Override
        public List<Listing> list(String search, int offset, int limit) {
            return List.of();
        }

        @Override
        public Optional<Layout> layout() {
            return Optional.of(new Layout(';', List.of("Room", "Name", "Networks", "Country")));
        }
    }

    private final class MovingClock extends Clock {
        @Override
        public Instant instant() {
            return now;
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return this;
        }
    }
}
