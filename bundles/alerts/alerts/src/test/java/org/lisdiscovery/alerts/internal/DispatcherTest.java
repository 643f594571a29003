package org.lisdiscovery.alerts.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.alerts.internal.AlertChannel.Reply;
import org.lisdiscovery.spi.CallFacts;
import org.lisdiscovery.spi.DeliveryListener.Delivery;
import org.lisdiscovery.spi.DeliveryListener.Result;
import org.lisdiscovery.spi.ListenerStatus.Problem;

/** The queues, with a channel that the test answers. */
class DispatcherTest {
    private static final int CAPACITY = 1500;
    private static final Reply OK = Reply.accepted(Duration.ZERO);
    private static final AlertReceiver ALL = AlertReceiver.parse("https://all.example/");
    private static final AlertReceiver ONE = AlertReceiver.parse("https://one.example/");
    private static final AlertReceiver TWO = AlertReceiver.parse("https://two.example/");
    private static final AlertReceiver DESK = AlertReceiver.parse("mailto:desk@example.com");

    private final BlockingQueue<Attempt> attempts = new LinkedBlockingQueue<>();
    private final List<Delivery> ended = new CopyOnWriteArrayList<>();
    private volatile Instant now = Instant.EPOCH;
    private final Deliveries deliveries = new Deliveries(() -> now, ended::add);
    private final Dispatcher dispatcher = new Dispatcher(
            Calls.configured(Map.of("receivers", ALL.uri().toString()))::get,
            deliveries,
            new Channel(1),
            new Channel(2000),
            CAPACITY);

    @AfterEach
    void close() {
        dispatcher.close(Duration.ZERO);
    }

    @Test
    void theFirstMailGoesAtOnceAndAThousandMoreAsOneDigest() throws InterruptedException {
        IntStream.rangeClosed(0, 1000).forEach(i -> dispatcher.submit(DESK, Calls.numbered(i)));

        assertThat(answer(DESK, Reply.accepted(Duration.ofMillis(50)))).containsExactly(Calls.numbered(0));
        assertThat(answer(DESK, OK)).hasSize(1000).startsWith(Calls.numbered(1)).endsWith(Calls.numbered(1000));
        awaitEnded(1001);
        assertThat(deliveries.counts()).containsEntry("delivered", 1001L);
    }

    @Test
    void whenAllIsFullTheReceiverThatIsFurthestBehindLosesItsNewest() throws InterruptedException {
        IntStream.range(0, CAPACITY + 2).forEach(i -> dispatcher.submit(ONE, Calls.numbered(i)));
        next(ONE);
        dispatcher.submit(TWO, Calls.numbered(7));

        assertThat(answer(TWO, OK)).containsExactly(Calls.numbered(7));
        awaitEnded(4);
        assertThat(ended.subList(0, 3))
                .allMatch(delivery -> delivery.result() == Result.DROPPED)
                .extracting(delivery -> delivery.call().id())
                .containsExactly("1500", "1501", "1499");
        assertThat(reasons()).containsExactly(ONE + " did not get 3 alerts: 1500 alerts were waiting already");
    }

    @Test
    void placesWaitForAFreeAttemptButTheReceiversOfAllCallsNever() throws InterruptedException {
        AlertReceiver third = AlertReceiver.parse("https://three.example/");
        List.of(ONE, TWO, third, ALL).forEach(receiver -> dispatcher.submit(receiver, Calls.numbered(1)));

        Attempt first = next(ONE);
        next(TWO);
        answer(ALL, OK);
        awaitEnded(1);
        assertThat(attempts).isEmpty();
        first.reply().complete(OK);
        next(third);
    }

    @Test
    void aRefusedAlertDoesNotHoldUpTheNextAndItsLossShowsForAnHour() throws InterruptedException {
        dispatcher.submit(ONE, Calls.numbered(1));
        dispatcher.submit(ONE, Calls.numbered(2));

        answer(ONE, Reply.refused("it answered 400"));
        assertThat(answer(ONE, OK)).containsExactly(Calls.numbered(2));
        awaitEnded(2);
        assertThat(reasons()).containsExactly(ONE + " did not get 1 alert: it answered 400");
        now = now.plus(Duration.ofMinutes(61));
        assertThat(reasons()).isEmpty();
    }

    @Test
    void aPauseBeyondTheRetryTimeFailsTheAlertAtOnceAndHoldsForTheNext() throws InterruptedException {
        dispatcher.submit(ONE, Calls.numbered(1));
        answer(ONE, new Reply(Reply.Kind.TRY_AGAIN, "it answered 429", Duration.ofSeconds(Long.MAX_VALUE)));
        awaitEnded(1);
        dispatcher.submit(ONE, Calls.numbered(2));

        assertThat(ended.get(0).result()).isEqualTo(Result.FAILED);
        assertThat(attempts).isEmpty();
    }

    @Test
    void aShutdownSendsTheDigestEarlyAndReportsWhatItCouldNotSend() throws Exception {
        dispatcher.submit(DESK, Calls.numbered(1));
        answer(DESK, Reply.accepted(Duration.ofHours(1)));
        awaitEnded(1);
        dispatcher.submit(DESK, Calls.numbered(2));
        dispatcher.submit(ONE, Calls.numbered(3));
        Attempt failing = next(ONE);

        CompletableFuture<Void> closed = CompletableFuture.runAsync(() -> dispatcher.close(Duration.ofMinutes(1)));
        answer(DESK, OK);
        awaitEnded(2);
        failing.reply().complete(Reply.tryAgain("it answered 503"));
        closed.get(30, TimeUnit.SECONDS);
        dispatcher.submit(ONE, Calls.numbered(4));

        assertThat(ended)
                .extracting(Delivery::result)
                .containsExactly(Result.DELIVERED, Result.DELIVERED, Result.DROPPED, Result.DROPPED);
    }

    @Test
    void callsThatTheListenerMissedAreCountedAndShown() {
        deliveries.missed(12);

        assertThat(deliveries.counts()).containsEntry("missed", 12L);
        assertThat(reasons()).containsExactly("12 calls came too fast to be alerted");
    }

    private List<String> reasons() {
        return deliveries.problems().stream().map(Problem::reason).toList();
    }

    private void awaitEnded(int count) {
        await().atMost(Duration.ofSeconds(30)).until(() -> ended.size() >= count);
    }

    private Attempt next(AlertReceiver receiver) throws InterruptedException {
        Attempt attempt = attempts.poll(30, TimeUnit.SECONDS);
        assertThat(attempt).extracting(Attempt::receiver).isEqualTo(receiver);
        return attempt;
    }

    private List<CallFacts> answer(AlertReceiver receiver, Reply reply) throws InterruptedException {
        Attempt attempt = next(receiver);
        attempt.reply().complete(reply);
        return new ArrayList<>(attempt.calls());
    }

    private record Attempt(AlertReceiver receiver, List<CallFacts> calls, CompletableFuture<Reply> reply) {}

    private final class Channel implements AlertChannel {
        private final int callsPerMessage;

        Channel(int callsPerMessage) {
            this.callsPerMessage = callsPerMessage;
        }

        @Override
        public CompletionStage<Reply> send(AlertReceiver receiver, List<CallFacts> calls, AlertSettings settings) {
            Attempt attempt = new Attempt(receiver, calls, new CompletableFuture<>());
            attempts.add(attempt);
            return attempt.reply();
        }

        @Override
        public int callsPerMessage() {
            return callsPerMessage;
        }

        @Override
        public int parallelAttempts() {
            return 2;
        }

        @Override
        public void close() {}
    }
}
