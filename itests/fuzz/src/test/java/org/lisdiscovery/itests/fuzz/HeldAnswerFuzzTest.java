package org.lisdiscovery.itests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.held.Held;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.held.HeldQuery;
import org.lisdiscovery.held.internal.HeldClient;
import org.lisdiscovery.http.Http;
import org.lisdiscovery.http.HttpQuery;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.http.Reach;
import org.lisdiscovery.pidf.Pidfs;

class HeldAnswerFuzzTest {
    private static final URI LIS = URI.create("https://lis.example/held");
    private static final String HELD = "urn:ietf:params:xml:ns:geopriv:held";
    private static final String FITS_A_HEADER = "(?i)(https?|sips?|pres):[!-~&&[^<>\"\\\\]]+";
    private static final Pidfs PIDFS = new Pidfs();
    private static final Canned HTTP = new Canned();
    private static final Held CLIENT =
            new HeldClient(HTTP, Clock.fixed(Instant.parse("2030-01-01T00:00:00Z"), ZoneOffset.UTC));

    static Stream<byte[]> seeds() {
        String response = """
                <locationResponse xmlns="%1$s"><locationUriSet expires="2031-01-01T00:00:00Z">
                <locationURI>https://lis.example:8443/l/a%%20b?c</locationURI><locationURI>sips:a@[2001:db8::1]:5061;x</locationURI>
                </locationUriSet>%2$s<device xmlns="%1$s:id"><ip v="4">203.0.113.7</ip><udpport>5060</udpport></device>
                <routingInformation xmlns="%1$s:ri"><service serviceUri="urn:service:sos" defaultRoute="true">
                <dest>sip:psap@example.net</dest></service></routingInformation></locationResponse>""";
        return Bytes.texts(
                response.formatted(HELD, ""), response.formatted(HELD, Documents.CIVIC), """
                <error xmlns="%1$s" code="badIdentifier"><message>m</message>
                <requiredIdentifiers xmlns="%1$s:id">ip mac</requiredIdentifiers></error>""".formatted(HELD));
    }

    @MethodSource("seeds")
    @FuzzTest
    void locatesOneCallerAtMostAndGivesOnlyUrisThatFitAHeader(byte[] body) {
        HTTP.body = body;
        HeldAnswer answer = ask("203.0.113.7");

        assertThat(answer.steps())
                .as("an unforeseen exception")
                .noneMatch(step -> step.result().contains("Exception)"));
        answer.route().ifPresent(route -> assertThat(route.uri().toString()).matches(FITS_A_HEADER));
        answer.location().ifPresent(location -> {
            location.reference().stream()
                    .flatMap(reference -> reference.uris().stream())
                    .forEach(uri -> assertThat(uri.toString()).matches(FITS_A_HEADER));
            location.value()
                    .ifPresent(value ->
                            assertThat(PIDFS.read(value.pidf()).summary()).isEqualTo(value.summary()));
            assertThat(ask("203.0.113.8").location()).isEmpty();
        });
    }

    private static HeldAnswer ask(String address) {
        Target caller = Target.caller(new InetSocketAddress(IpAddresses.parse(address), 5060), Transport.UDP);
        return CLIENT.request(
                        new HeldQuery(LIS, caller, Reach.CONFIGURED, Optional.empty()),
                        Deadline.after(Duration.ofMinutes(1)))
                .join();
    }

    /** Gives the same answer to every request. */
    private static final class Canned implements Http {
        byte[] body = {};

        @Override
        public CompletableFuture<HttpResult> send(HttpQuery query, Deadline deadline) {
            HttpResult.Response response = new HttpResult.Response(200, "application/held+xml", body);
            return CompletableFuture.completedFuture(new HttpResult(Optional.of(response), "HTTP 200", List.of()));
        }

        @Override
        public CompletableFuture<?> loadTrust() {
            return CompletableFuture.completedFuture(null);
        }
    }
}
