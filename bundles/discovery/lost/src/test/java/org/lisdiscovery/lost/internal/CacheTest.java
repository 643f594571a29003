package org.lisdiscovery.lost.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestLost;

class CacheTest extends LostFixture {
    @Test
    void aMappingServesOnlyTheVerySameLocationAndService() {
        server.mapArea(48, 11, 49, 12, SOUTH);
        find(in("Northtown"));
        assertThat(uri(find(in("Northtown"), SOS, Duration.ZERO))).isEqualTo(NORTH);
        assertThat(server.requests()).hasSize(1);

        assertThat(uri(find(in("Southtown")))).isEqualTo(SOUTH);
        assertThat(find(in("Northtown"), FIRE, AMPLE).route().orElseThrow().service())
                .isEqualTo(FIRE);
        find(located(pidf(POINT)));
        find(located(pidf(POINT.replace("48.1234", "48.12340001"))));
        assertThat(server.requests()).hasSize(5);
    }

    @Test
    void untilItExpires() {
        server.replyOnce(TestLost.mapping(SOS, now.plusSeconds(60).toString(), SOUTH.toString()));
        find(in("Northtown"));

        now = now.plusSeconds(59);
        assertThat(uri(find(in("Northtown")))).isEqualTo(SOUTH);
        now = now.plusSeconds(1);
        assertThat(uri(find(in("Northtown")))).isEqualTo(NORTH);
    }

    @Test
    void butNoLongerThanTheOperatorAllows() {
        configure("cache.seconds=600");
        server.replyOnce(TestLost.mapping(SOS, "NO-EXPIRATION", SOUTH.toString()));
        find(in("Northtown"));

        now = now.plusSeconds(599);
        assertThat(uri(find(in("Northtown")))).isEqualTo(SOUTH);
        now = now.plusSeconds(1);
        assertThat(uri(find(in("Northtown")))).isEqualTo(NORTH);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NO-CACHE", "2007-01-01T01:44:33Z", "soon", ""})
    void someAreUsedButNotKept(String expires) {
        server.replyOnce(TestLost.mapping(SOS, expires, SOUTH.toString()));

        assertThat(uri(find(in("Northtown")))).isEqualTo(SOUTH);
        assertThat(uri(find(in("Northtown")))).isEqualTo(NORTH);
    }

    @Test
    void aFailureIsNotKeptAndANewConfigurationForgets() {
        server.replyOnce(TestLost.error("notFound"), TestLost.mapping(SOS, "NO-EXPIRATION", SOUTH.toString()));

        assertThat(uri(find(in("Northtown")))).isEqualTo(DEFAULT);
        assertThat(uri(find(in("Northtown")))).isEqualTo(SOUTH);
        configure();
        assertThat(uri(find(in("Northtown")))).isEqualTo(NORTH);
    }

    @Test
    void aLateMappingServesTheNextCall() {
        configure("background.millis=20000");
        server.reply(TestLost.mapping(SOS, "NO-EXPIRATION", NORTH.toString()).after(Duration.ofMillis(100)));

        await().atMost(AMPLE)
                .until(() -> uri(find(in("Northtown"), SOS, Duration.ZERO)).equals(NORTH));

        assertThat(server.requests()).hasSize(1);
    }

    @Test
    void callsFromOnePlaceShareARequestAndAllGoOnWhenTheBundleStops() {
        server.reply(LisReply.hang());
        List<CompletionStage<Report>> waiting = Stream.generate(
                        () -> lost.find(in("Northtown"), SOS, Deadline.after(Duration.ofHours(1))))
                .limit(20)
                .toList();
        await().atMost(AMPLE).until(() -> !server.requests().isEmpty());

        lost.close();

        assertThat(server.requests()).hasSize(1);
        assertThat(waiting)
                .allSatisfy(call -> assertThat(trace(call.toCompletableFuture().getNow(null)))
                        .endsWith("routing was stopped, so default.route is used"));
        assertThat(uri(find(in("Southtown")))).isEqualTo(DEFAULT);
    }
}
