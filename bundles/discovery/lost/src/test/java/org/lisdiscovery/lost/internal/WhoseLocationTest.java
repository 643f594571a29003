package org.lisdiscovery.lost.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Lis;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.ddds.internal.UNaptr;
import org.lisdiscovery.held.internal.HeldClient;
import org.lisdiscovery.locator.internal.LocatorComponent;
import org.lisdiscovery.sip.internal.EmergencyCallService;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestLis;

/** Calls through the sip bundle and the locator. The LIS has the caller in Northtown; its own location is Southtown. */
class WhoseLocationTest extends LostFixture {
    // These addresses are only ever data: nothing is sent to them.
    private static final Target PHONE = Target.caller(IpAddresses.parse("198.51.100.7"));
    private static final Target UNLISTED = Target.caller(IpAddresses.parse("203.0.113.7"));

    private static final String BY_VALUE = "Geolocation: <cid:own@phone.example>";

    private final EmergencyCallService calls = closing(new EmergencyCallService(Map.of()));
    private final TestLis lis =
            closing(TestLis.http()).reply(LisReply.location().withPidf(pidf(civic("Southtown"))));
    private final URI reference = lis.uri().resolve("/loc/127.0.0.1");
    private final TestLis ourLis =
            closing(TestLis.http()).reply(LisReply.location().withPidf(pidf(civic("Northtown"))));

    @BeforeEach
    void bind() {
        // The guard admits our LIS by its name, and still refuses the other one.
        http.modified(Map.of("allow", "lis.example"));
        dns.add("lis.example. A 127.0.0.1")
                .publishLis(
                        "100.51.198.in-addr.arpa.", ourLis.uri("lis.example").toString());
        LocatorComponent locator = new LocatorComponent(new UNaptr(resolver), new HeldClient(http));
        opened.add(locator::close);
        locator.configure(Map.of("deadline.millis", "20000", "lis.timeout.millis", "20000", "cache.seconds", "0"));
        calls.bindLocator(locator);
        calls.bindRouteFinder(lost);
    }

    @Test
    void withoutOneOfItsOwnACallIsRoutedOnOursOrOnTheDefault() {
        assertRouted(call(PHONE, ""), NORTH);
        assertRouted(call(UNLISTED, ""), DEFAULT);

        calls.configure(Map.of("default.location.civic", "country=DE; A3=Southtown"));
        assertRouted(call(UNLISTED, ""), SOUTH);
        assertRouted(call(UNLISTED, "<garbage", BY_VALUE), SOUTH);
    }

    @Test
    void itsOwnValueComesFirstWhateverGeolocationRoutingSays() {
        for (String permission : List.of("Geolocation-Routing: yes", "Geolocation-Routing: no", "Subject: none")) {
            Amendment amendment = call(PHONE, pidf(civic("Southtown")), BY_VALUE, permission);

            assertRouted(amendment, SOUTH);
            assertThat(amendment.headersToAdd()).hasSize(1);
            assertThat(amendment.headersToRemove()).isEmpty();
            assertThat(amendment.body()).isEmpty();
            assertThat(trace(amendment.report().orElseThrow()).contains("always routed by location"))
                    .isEqualTo(!permission.endsWith("yes"));
        }
        assertThat(ourLis.requests()).isEmpty();
    }

    @Test
    void alsoWhenOursIsAddedAndAlsoWhenItHasNoMapping() {
        calls.configure(Map.of("add.to.existing", "true"));

        Amendment amendment = call(PHONE, pidf(civic("Southtown")), BY_VALUE);

        assertRouted(amendment, SOUTH);
        assertThat(amendment.headersToAdd()).extracting(Header::name).contains("Geolocation");
        assertRouted(call(PHONE, pidf(civic("Fartown")), BY_VALUE), DEFAULT);
    }

    @Test
    void itsOwnUriIsDereferencedUnderTheReachOfItsAddress() {
        Amendment refused = call(PHONE, "", "Geolocation: <" + reference + ">");

        assertThat(lis.connectionCount()).isZero();
        assertRouted(refused, NORTH);
        assertThat(refused.headersToAdd()).hasSize(1);
        assertThat(trace(refused.report().orElseThrow())).contains("is loopback", "of no use for routing");
        assertRouted(call(CALLER, "", "Geolocation: <" + reference + ">"), SOUTH);
    }

    @Test
    void oneThatIsOfNoUseGivesWayToTheNextAndThenToOurs() {
        String useless = "Geolocation: <sip:me@presence.example>, <not a URI>, <cid:lost@phone.example>";

        assertRouted(call(PHONE, pidf(civic("Southtown")), useless, BY_VALUE), SOUTH);
        assertThat(ourLis.requests()).isEmpty();
        assertRouted(call(PHONE, "<garbage", useless, BY_VALUE), NORTH);
    }

    @Test
    void ourUriIsDereferencedUnderTheReachOfTheAddressThatItWasFoundFrom() {
        assertThat(uri(find(byReference(CALLER, PHONE)))).isEqualTo(DEFAULT);
        assertThat(lis.connectionCount()).isZero();
        assertThat(uri(find(byReference(PHONE, CALLER)))).isEqualTo(SOUTH);

        ourLis.reply(LisReply.location().withPidf(pidf(civic("Northtown"))).referenceOnly());
        Amendment amendment = call(PHONE, "");
        assertRouted(amendment, NORTH);
        assertThat(amendment.body()).isEmpty();
    }

    @Test
    void theRouteThatOurLisOffersIsForOurLocationOnly() {
        URI offered = URI.create("sip:psap@lis.example");
        ourLis.route(offered);
        calls.configure(Map.of("add.to.existing", "true"));

        assertRouted(call(PHONE, ""), offered);
        assertThat(server.requests()).isEmpty();
        assertRouted(call(PHONE, pidf(civic("Southtown")), BY_VALUE), SOUTH);
    }

    @Test
    void aHangingDereferenceEndsAtTheDeadline() {
        lis.reply(LisReply.hang());

        Report report = find(byReference(CALLER, CALLER), SOS, Duration.ofMillis(100));

        assertThat(uri(report)).isEqualTo(DEFAULT);
        assertThat(trace(report)).contains("location FAILED");
    }

    @Test
    void aHangingUriOfTheCallersOwnLeavesTimeForTheNextLocation() {
        lis.reply(LisReply.hang());
        Location.Reference uris = new Location.Reference(List.of(reference), Instant.MAX);
        Report own = Report.builder(CALLER, Outcome.LOCATED)
                .location(Location.of(Optional.empty(), Optional.of(uris)).orElseThrow())
                .build();

        assertThat(trace(find(own, SOS, Duration.ofSeconds(3))))
                .contains("location FAILED")
                .doesNotContain("no mapping came in time");
        assertThat(lis.requestCount()).isOne();
    }

    private Report byReference(Target target, Target foundFrom) {
        Location.Reference uris = new Location.Reference(List.of(reference), Instant.MAX);
        return Report.builder(target, Outcome.LOCATED)
                .lis(new Lis(lis.uri(), Optional.of("in-addr.arpa."), foundFrom.address(), "given"))
                .location(Location.of(Optional.empty(), Optional.of(uris)).orElseThrow())
                .build();
    }

    private Amendment call(Target source, String document, String... lines) {
        List<Header> headers = Stream.concat(Stream.of(lines), Stream.of("Content-ID: <own@phone.example>"))
                .map(line -> line.split(": ", 2))
                .map(pair -> new Header(pair[0], pair[1]))
                .toList();
        Optional<Body> body = Optional.of(document)
                .filter(text -> !text.isEmpty())
                .map(text -> new Body("application/pidf+xml;charset=utf-16", text.getBytes(UTF_16)));
        return calls.locate(new SipRequest("INVITE", "sip:911@example.com", headers, body), Role.B2BUA, source)
                .toCompletableFuture()
                .join();
    }

    private static void assertRouted(Amendment amendment, URI answeringPoint) {
        Report report = amendment.report().orElseThrow();
        assertThat(report.route().map(route -> route.uri())).as(trace(report)).contains(answeringPoint);
        assertThat(amendment.headersToAdd()).containsOnlyOnce(new Header("Route", "<" + answeringPoint + ";lr>"));
        assertThat(amendment.requestUri()).contains(SOS);
        assertThat(report.steps())
                .filteredOn(step -> step.step().equals("route"))
                .hasSize(1);
        assertTellsNoPlace(report);
    }
}
