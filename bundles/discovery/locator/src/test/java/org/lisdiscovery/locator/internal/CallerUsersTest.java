package org.lisdiscovery.locator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.lisdiscovery.locator.internal.Rig.AMPLE;
import static org.lisdiscovery.locator.internal.Rig.CALLER;
import static org.lisdiscovery.locator.internal.Rig.SLASH_24;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestLis;

/** An address and port that changes hands, or that many users share. */
class CallerUsersTest {
    private static final Target ANN = user("ann", 5060, false);
    private static final Target BOB = user("bob", 5060, false);

    @AutoClose
    private final Rig rig = new Rig();

    private final TestLis lis = rig.lisAt(SLASH_24);

    @Test
    void anotherUsersCallDropsTheLocationAndDoesNotGetIt() {
        rig.locate(ANN);
        assertThat(rig.locate(ANN).cached()).isTrue();
        lis.reply(LisReply.status(500));

        assertThat(rig.locate(BOB).location()).isEmpty();
        assertThat(rig.locate(ANN).location()).isEmpty();
    }

    @Test
    void anotherUsersRegistrationDropsAllThatIsCachedForThatPortOnly() {
        Target neighbour = user("cat", 5062, false);
        List.of(ANN, ANN.withoutDetails(), neighbour).forEach(rig::locate);

        register(BOB);

        assertThat(rig.locator.cachedLocations()).isOne();
        assertThat(rig.locate(neighbour).cached()).isTrue();
    }

    @Test
    void theSameUserOrNoUserDropsNothing() {
        Target asserted = user("ann", 5060, true);
        rig.locate(asserted);

        register(ANN);
        register(ANN.withoutDetails());

        assertThat(rig.locate(ANN.withoutDetails()).cached()).isFalse();
        assertThat(rig.locate(asserted).cached()).isTrue();
    }

    @Test
    void aClaimDoesNotGetWhatWasFetchedForAnAssertedUser() {
        rig.locate(user("ann", 5060, true));

        assertThat(rig.locate(ANN).cached()).isFalse();
    }

    @Test
    void notLocatableIsForgottenWhenAnotherUserComes() {
        lis.replyOnce(LisReply.error("notLocatable"));
        rig.locate(ANN);
        assertThat(rig.locate(ANN).location()).isEmpty();

        register(BOB);

        assertThat(rig.locate(ANN).location()).isPresent();
    }

    @Test
    void aLookupThatAnotherUserOvertakesAnswersItsCallButIsNotCached() {
        CompletableFuture<LisReply> gate = new CompletableFuture<>();
        lis.reply(request -> gate.join());
        CompletionStage<Report> call = rig.locator.locate(ANN);

        register(BOB);
        gate.complete(LisReply.location());

        assertThat(Rig.await(call).location()).isPresent();
        assertThat(rig.locator.cachedLocations()).isZero();
    }

    @Test
    void everyUserOfAPbxGetsALocationOfTheirOwn() {
        CompletableFuture<LisReply> gate = new CompletableFuture<>();
        lis.reply(request -> gate.join());
        List<Target> users =
                IntStream.range(0, 5).mapToObj(n -> user("u" + n, 5060, true)).toList();
        List<CompletionStage<Report>> calls =
                users.stream().map(rig.locator::locate).toList();

        await().until(() -> lis.requestCount() == users.size());
        gate.complete(LisReply.location());

        assertThat(calls.stream().map(Rig::await))
                .allMatch(report -> report.location().isPresent())
                .extracting(Report::target)
                .isEqualTo(users);
        assertThat(rig.locator.lookupsInFlight()).isZero();
    }

    private void register(Target user) {
        Rig.await(rig.locator.discover(user, AMPLE));
    }

    private static Target user(String name, int port, boolean asserted) {
        return Target.caller(new InetSocketAddress(CALLER.address().orElseThrow(), port), Transport.UDP)
                .withUser(new Target.User("sip:" + name + "@voice.example", asserted));
    }
}
