package org.lisdiscovery.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.api.source.LocationSource;
import org.lisdiscovery.common.net.IpAddresses;

class LocationSourceIT extends OnLoopback {
    @Test
    void placeOfTheBestRankedSourceGoesOnTheCallUntilThatSourceLeaves() throws StartException {
        try (LisSuite suite =
                suite().parts(Part.SIP).set(LOCATOR, "deadline.millis", "20000").start()) {
            suite.register(
                    LocationSource.class, on("Elm"), Map.of("lis.source.name", "users", "lis.source.fallback", "true"));
            Registration second = suite.register(LocationSource.class, on("Oak"), Map.of("lis.source.name", "another"));
            Registration first = suite.register(
                    LocationSource.class, on("Maple"), Map.of("lis.source.name", "map", "service.ranking", 10));

            SipRequest invite = new SipRequest(
                    "INVITE", "urn:service:sos", List.of(new Header("To", "<urn:service:sos>")), Optional.empty());
            Amendment call = suite.emergencyCalls()
                    .locate(invite, Role.PROXY, Target.caller(ADDRESS))
                    .toCompletableFuture()
                    .join();

            assertThat(new String(call.body().orElseThrow().bytes(), UTF_8)).contains("<RD>Maple</RD>");
            assertThat(call.report().flatMap(Report::source)).contains("map");
            assertThat(lis.requests()).isEmpty();

            first.close();
            assertThat(locate(suite, Target.caller(ADDRESS)).source()).contains("another");
            second.close();
            assertThat(locate(suite, Target.caller(ADDRESS)).lis()).isPresent();
            assertThat(locate(suite, Target.caller(IpAddresses.parse("203.0.113.9")))
                            .source())
                    .contains("users");
        }
    }

    private static LocationSource on(String street) {
        Place place = Place.builder("Office")
                .civic(CivicElement.COUNTRY, "US")
                .civic(CivicElement.RD, street)
                .build();
        return (caller, inquiry) -> List.of(place);
    }
}
