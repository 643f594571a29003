package org.lisdiscovery.sip.proxy.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.spi.LocatorStatus;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestSipMessage;

/** Whatever the EmergencyCalls service does, the original goes on. */
class FaultyServiceTest extends OnTheWire {
    private static final Callable<Object> THROWS = () -> {
        throw new IllegalStateException("secret");
    };

    @Test
    void withoutTheService() {
        configure();
        proxy.unbindEmergencyCalls(calls);

        assertTheOriginalArrives();
    }

    @Test
    void aCallWaitsForAServiceThatRestartsAndItsDialStringsStayKnown() {
        calls.configure(Map.of("dial.strings", "110"));
        configure();
        proxy.bindLocator(fake(LocatorStatus.class, Map.of("deadline", () -> Optional.of(Duration.ofMinutes(1)))));
        proxy.unbindEmergencyCalls(calls);
        TestPhone phone = phone();
        phone.invite("sip:110@example.com").send().awaitStatus(100);
        assertThat(phone.call(BOB).status()).isEqualTo(200);
        psap.awaitRequest("INVITE");

        proxy.bindEmergencyCalls(calls);

        assertThat(psap.awaitRequest("INVITE").header("Geolocation")).isPresent();
    }

    @Test
    void whenItFailsAndWithoutItsWordsInTheLog() {
        configure();
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PrintStream standardError = System.err;
        Logs.flush();
        System.setErr(new PrintStream(log, true, UTF_8));
        try {
            for (Callable<Object> locate : List.<Callable<Object>>of(
                    THROWS,
                    () -> null,
                    () -> CompletableFuture.failedFuture(new IllegalStateException("secret")),
                    () -> CompletableFuture.completedFuture(null),
                    () -> CompletableFuture.completedFuture(fake(Amendment.class, Map.of())),
                    () -> CompletableFuture.completedFuture(adding("<https://secret>\r\nRoute: <sip:x>")))) {
                locateWith(locate);
                assertTheOriginalArrives();
            }
            proxy.bindEmergencyCalls(fake(EmergencyCalls.class, Map.of()));
            assertTheOriginalArrives();
        } finally {
            Logs.flush();
            System.setErr(standardError);
        }
        assertThat(log.toString(UTF_8)).contains("An emergency call goes on").doesNotContain("secret");
    }

    @Test
    void whenItNeverAnswersOrNeverReturns() {
        configure("lookup.limit.millis", "50");

        locateWith(CompletableFuture::new);
        assertTheOriginalArrives();

        locateWith(() -> {
            new CountDownLatch(1).await();
            return null;
        });
        for (int moreThanThereAreThreads = 0; moreThanThereAreThreads < 3; moreThanThereAreThreads++) {
            assertTheOriginalArrives();
        }
    }

    @Test
    void theBackstopDoesNotCutALongerDeadlineShort() {
        configure("lookup.limit.millis", "50");
        proxy.bindLocator(fake(LocatorStatus.class, Map.of("deadline", () -> Optional.of(Duration.ofMinutes(1)))));
        locateWith(() -> new CompletableFuture<Amendment>()
                .completeOnTimeout(adding("<https://lis.example/1>"), 300, TimeUnit.MILLISECONDS));

        phone().call(SOS);

        assertThat(psap.awaitRequest("INVITE").header("Geolocation")).isPresent();
    }

    @Test
    void whenItIsTooBusyToStartALookupByTheDeadline() {
        configure("lookup.limit.millis", "60000");
        CountDownLatch busy = new CountDownLatch(1);
        AtomicInteger started = new AtomicInteger();
        locateWith(() -> {
            started.incrementAndGet();
            busy.await();
            return CompletableFuture.completedFuture(adding("<https://lis.example/1>"));
        });
        List<TestCall> onePerThread =
                List.of(phone().invite(SOS).send(), phone().invite(SOS).send());
        await().until(() -> started.get() == 2);
        LocatorStatus locator = fake(LocatorStatus.class, Map.of("deadline", () -> Optional.of(Duration.ofMillis(1))));
        proxy.bindLocator(locator);

        assertTheOriginalArrives();

        proxy.unbindLocator(locator);
        busy.countDown();
        onePerThread.forEach(TestCall::complete);
        phone().call(SOS);
        assertThat(started).as("lookups, with none for the call that had gone").hasValue(3);
    }

    @Test
    void whenItCannotSayWhatFollowsARefusal() {
        configure();
        psap.answer(request -> request.header("Geolocation").isPresent() ? 424 : 200);
        locateWith(() -> CompletableFuture.completedFuture(adding("<https://lis.example/ü>")));

        assertThat(phone().call(SOS).status()).isEqualTo(200);
        assertThat(psap.awaitRequest("INVITE").header("Geolocation")).contains("<https://lis.example/ü>");
    }

    private void assertTheOriginalArrives() {
        TestCall call = phone().invite(SOS).send();

        assertThat(call.complete().status()).isEqualTo(200);
        assertThat(call.responses().get(0).status()).isEqualTo(100);
        TestSipMessage invite = inviteOf(call, psap);
        assertThat(invite.header("Geolocation")).isEmpty();
        assertThat(invite.body()).isEqualTo(call.request().body());
    }

    private void locateWith(Callable<Object> locate) {
        proxy.bindEmergencyCalls(fake(EmergencyCalls.class, Map.of("isEmergency", () -> true, "locate", locate)));
    }

    private static Amendment adding(String geolocation) {
        return fake(
                Amendment.class,
                Map.of(
                        "isEmpty", () -> false,
                        "requestUri", Optional::empty,
                        "headersToRemove", List::of,
                        "headersToAdd", () -> List.of(new Header("Geolocation", geolocation)),
                        "body", Optional::empty));
    }

    /** Any method that is not listed throws. */
    private static <T> T fake(Class<T> type, Map<String, Callable<Object>> methods) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) ->
                        methods.getOrDefault(method.getName(), THROWS).call()));
    }
}
