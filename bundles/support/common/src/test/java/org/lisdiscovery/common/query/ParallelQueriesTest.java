package org.lisdiscovery.common.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.TestInquiry;

class ParallelQueriesTest {
    private final List<Thread> threads = new CopyOnWriteArrayList<>();

    @Test
    void asksAtOnceAndAnswersInTheOrderGiven() throws Exception {
        CountDownLatch secondIsDone = new CountDownLatch(1);
        List<String> answers = ParallelQueries.all("test", List.of("first", "second"), name -> {
            threads.add(Thread.currentThread());
            if (name.equals("first")) {
                secondIsDone.await();
            }
            secondIsDone.countDown();
            return List.of(name, "both");
        });
        assertThat(answers).containsExactly("first", "both", "second");
        assertThat(threads).hasSize(2).noneMatch(Thread::isAlive);
    }

    @Test
    void stopsWaitingOnceAnAnswerIsEnough() throws Exception {
        List<String> answers = ParallelQueries.until(
                "test",
                List.of("silent", "good"),
                name -> name.equals("good") ? List.of(name) : hang(),
                "good"::equals,
                Duration.ofMillis(10));
        assertThat(answers).containsExactly("good");
        assertThat(threads).hasSize(1).noneMatch(Thread::isAlive);
    }

    @Test
    void anInterruptionEndsEveryThread() throws Exception {
        FutureTask<List<String>> call = new FutureTask<>(() -> ParallelQueries.all("test", List.of(1, 2), n -> hang()));
        Thread caller = new Thread(call);
        caller.start();
        await().until(() -> threads.size() == 2);
        caller.interrupt();
        assertThatThrownBy(call::get).hasCauseInstanceOf(InterruptedException.class);
        assertThat(threads).noneMatch(Thread::isAlive);
    }

    @Test
    void aBugIsNotSwallowed() {
        assertThatThrownBy(() -> ParallelQueries.all("test", List.of(1), n -> {
                    throw new ArithmeticException("a bug");
                }))
                .hasMessage("a bug");
    }

    @Test
    void theWorkEndsBeforeTheLocatorStopsWaiting() {
        TestInquiry inquiry = new TestInquiry(Duration.ofSeconds(60));
        assertThat(ParallelQueries.finishBy(inquiry).remaining()).isLessThanOrEqualTo(Duration.ofMillis(59_800));
    }

    private List<String> hang() throws InterruptedException {
        threads.add(Thread.currentThread());
        new CountDownLatch(1).await();
        return List.of();
    }
}
