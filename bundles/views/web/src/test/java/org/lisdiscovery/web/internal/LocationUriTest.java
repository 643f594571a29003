package org.lisdiscovery.web.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.testkit.LisReply;

class LocationUriTest extends WebFixture {
    private static final String STREET = "<HNO>" + CALLER + "</HNO>";
    private static final String PIDF_TYPE = "application/pidf+xml";

    @BeforeEach
    void publish() {
        lis.reply(LisReply.location().valueOnly());
        configure(Map.of("public.url", PUBLIC_URL + "/"));
    }

    @Test
    void thereIsAPublisherOnlyWhileThereIsAPublicUrl() {
        String path = path(publish(Duration.ofDays(1)).orElseThrow());
        configure(Map.of());

        assertThat(publisher).isEmpty();
        assertThat(heldAboutCaller("")).doesNotContain("<locationURI>");
        assertThat(send(anonymous(path)).statusCode())
                .as("a URI that was given out")
                .isEqualTo(200);
    }

    @Test
    void theHeldEndpointMakesAUriForAValue() {
        Matcher uri = Pattern.compile("<locationURI>" + PUBLIC_URL + "(/locations/[\\w-]{32})<")
                .matcher(heldAboutCaller(""));
        assertThat(uri.find()).isTrue();

        assertThat(message(send(anonymous(uri.group(1)))))
                .containsSubsequence("<gml:pos>", STREET)
                .doesNotContain("locationURI", "<device");
    }

    @Test
    void theUriOfTheLisIsPreferred() {
        lis.reply(LisReply.location());
        assertThat(heldAboutCaller("")).contains("<locationURI>").doesNotContain(PUBLIC_URL);
    }

    @Test
    void aPostChoosesTheTypesAndAcceptChoosesTheWrapping() {
        String path = path(publish(Duration.ofDays(1)).orElseThrow());

        assertThat(post(path, types("civic", true))).contains(STREET).doesNotContain("<gml:pos>");
        assertThat(post(path, types("locationURI", false))).contains(STREET).doesNotContain("locationURI");
        assertThat(errorCode(post(path, types("civic locationURI", true)))).isEqualTo("cannotProvideLiType");
        assertThat(errorCode(post(path, device("<ip v='4'>127.0.0.76</ip>")))).isEqualTo("requestError");

        HttpResponse<String> bare = send(anonymous(path).header("Accept", HELD_TYPE + ";q=0.5, " + PIDF_TYPE));
        assertThat(bare.headers().firstValue("Content-Type")).hasValue(PIDF_TYPE + ";charset=utf-8");
        assertThat(new Pidfs().read(bare.body()).summary()).contains(CALLER);
        assertThat(message(send(anonymous(path).header("Accept", PIDF_TYPE + ";q=0, */*"))))
                .contains(STREET);
    }

    @Test
    void aUriEndsWithItsLifetimeOrWithTheRetentionTime() {
        Instant before = Instant.now();
        Location.Reference usual = publish(Duration.ofDays(1)).orElseThrow();
        Location.Value brief = value(Duration.ofMinutes(10));
        Location.Reference shortened =
                publisher.orElseThrow().publish(brief, Target.thisHost()).orElseThrow();

        assertThat(usual.expires())
                .isBetween(before.plusSeconds(1800), Instant.now().plusSeconds(1800));
        assertThat(shortened.expires()).isEqualTo(brief.retainUntil());
        assertThat(publish(Duration.ofSeconds(-1))).isEmpty();

        skipped = Duration.ofMinutes(10);
        assertThat(send(anonymous(path(shortened))).statusCode()).isEqualTo(404);
        assertThat(send(anonymous(path(usual))).statusCode()).isEqualTo(200);
        skipped = Duration.ofMinutes(30);
        assertThat(send(anonymous(path(usual))).body())
                .isEqualTo(send(anonymous("/locations/guess")).body());
    }

    @Test
    void aFullStoreKeepsItsUrisAndMakesNoMore() {
        configure(Map.of("public.url", PUBLIC_URL, "location.uri.entries", "2"));
        Location.Reference first = publish(Duration.ofDays(1)).orElseThrow();
        Location.Reference second = publish(Duration.ofDays(1)).orElseThrow();

        assertThat(second.uris()).isNotEqualTo(first.uris());
        assertThat(publish(Duration.ofDays(1))).isEmpty();
        assertThat(heldAboutCaller("")).contains(STREET).doesNotContain("<locationURI>");
        assertThat(send(anonymous(path(first))).statusCode()).isEqualTo(200);
    }

    @Test
    void oneSubscriberCannotFillTheStore() {
        Location.Value huge =
                new Location.Value(" ".repeat(300 * 4096), "", Instant.now().plusSeconds(3600));

        assertThat(publisher.orElseThrow().publish(huge, Target.caller(IpAddresses.parse("2001:db8::1"))))
                .isPresent();
        assertThat(publisher.orElseThrow().publish(huge, Target.caller(IpAddresses.parse("2001:db8::2"))))
                .isEmpty();
        assertThat(publisher.orElseThrow().publish(huge, Target.caller(IpAddresses.parse("2001:db8:1::1"))))
                .isPresent();
    }

    @Test
    void anExpiredLocationLeavesMemoryAndMakesRoom() {
        configure(Map.of("public.url", PUBLIC_URL, "location.uri.entries", "1"));
        await().until(() -> publish(Duration.ofMillis(200)).isPresent());
        await().until(() -> publish(Duration.ofDays(1)).isPresent());

        assertThat(publish(Duration.ofDays(1))).isEmpty();
    }

    private Optional<Location.Reference> publish(Duration retention) {
        return publisher.orElseThrow().publish(value(retention), Target.thisHost());
    }

    private Location.Value value(Duration retention) {
        Report report = locator.locate(Target.caller(IpAddresses.parse(CALLER)))
                .toCompletableFuture()
                .join();
        String pidf = report.location().flatMap(Location::value).orElseThrow().pidf();
        return new Location.Value(pidf, "", Instant.now().plus(retention));
    }

    private String post(String path, String content) {
        return message(send(posting(anonymous(path), request("", content))));
    }

    private static String path(Location.Reference reference) {
        return reference.uris().get(0).toString().substring(PUBLIC_URL.length());
    }
}
