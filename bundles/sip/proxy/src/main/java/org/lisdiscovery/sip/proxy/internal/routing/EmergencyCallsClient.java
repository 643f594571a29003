package org.lisdiscovery.sip.proxy.internal.routing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.sip.DialPlan;
import org.lisdiscovery.common.sip.ServiceWaits;
import org.lisdiscovery.sip.proxy.internal.message.HeaderLine;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

/** Asks {@link EmergencyCalls} from another thread, and sends every call on, even if that service fails or hangs. */
final class EmergencyCallsClient {
    /** However short the deadline, a thread gets the time to wake up: a cached or default location needs no more. */
    private static final int LEAST_QUEUE_MILLIS = 500;

    /**
     * The proxy waits at least this long beyond the locator's deadline, so that the SIP bundle's timeout comes first.
     */
    private static final int BEYOND_DEADLINE_MILLIS = 1000;

    private static final String OVERLOADED =
            "its lookup had not started by the deadline, as this machine is overloaded";

    private final EventLoop loop;
    private final OutsideServices services;
    private final Supplier<RoutingSettings> settings;
    private final Set<Lookup> waiting = new HashSet<>();
    private final DialPlan builtIn = DialPlan.builtIn();
    private boolean stopped;
    private long unalerted;

    EmergencyCallsClient(EventLoop loop, OutsideServices services, Supplier<RoutingSettings> settings) {
        this.loop = loop;
        this.services = services;
        this.settings = settings;
    }

    /** Returns whether a message is a new emergency request. Until there is a service, 911, 112 and the URNs are. */
    boolean isEmergency(Message message, Flow source) {
        if (!message.isRequest() || !(message.is("INVITE") || message.is("MESSAGE"))) {
            return false;
        }
        String uri = text(message.uri());
        String to = text(message.first("to"));
        EmergencyCalls calls = services.lastEmergencyCalls();
        try {
            if (calls != null) {
                SipRequest addressing =
                        new SipRequest(message.method(), uri, List.of(new Header("To", to)), Optional.empty());
                return calls.isEmergency(addressing, ReceivedRequest.sender(source));
            }
        } catch (RuntimeException | LinkageError e) {
            loop.warn(
                    "Dial strings are not recognised: EmergencyCalls failed with {}",
                    e.getClass().getName());
        }
        return builtIn.service(message.method(), uri, to, false).isPresent();
    }

    /** Gives {@code next} the request to send, exactly once, on the loop's thread. */
    void locate(ReceivedRequest arrival, Target source, Consumer<Offer> next) {
        new Lookup(arrival, source, next).start();
    }

    /** Starts the lookups that have been waiting for the service, if it is there now. */
    void resume() {
        if (services.emergencyCalls() != null) {
            List.copyOf(waiting).stream().filter(lookup -> lookup.awaitsService).forEach(Lookup::start);
        }
    }

    void registered(ReceivedRequest arrival, Duration granted) {
        EmergencyCalls calls = services.emergencyCalls();
        try {
            if (calls != null) {
                CompletableFuture.runAsync(
                        () -> calls.registered(neutral(arrival.request()), arrival.sender(), granted),
                        services.background());
            }
        } catch (RejectedExecutionException e) {
            loop.warn("Registrations come too fast for each to start a discovery");
        }
    }

    /** Has the listeners told of a call that goes on without a lookup. */
    void passed(ReceivedRequest arrival, Target source, String why) {
        EmergencyCalls calls = services.emergencyCalls();
        try {
            if (calls != null) {
                CompletableFuture.runAsync(
                        () -> calls.passed(neutral(arrival.request()), source, why), services.background());
                return;
            }
        } catch (RejectedExecutionException e) {
            // The warning below counts these calls.
        }
        unalerted++;
        loop.warn(
                "Emergency calls get no alert, {} so far: the EmergencyCalls service is missing or too far behind",
                unalerted);
    }

    /** Sends on every call that is waiting, and lets no later call wait. */
    void stop() {
        stopped = true;
        List.copyOf(waiting).forEach(lookup -> lookup.skip("the proxy is stopping"));
    }

    private static SipRequest neutral(Message request) {
        List<Header> headers = new ArrayList<>();
        for (HeaderLine field : request.fields()) {
            headers.add(new Header(text(field.name()), text(field.value())));
        }
        Optional<Body> body = request.body().length == 0
                ? Optional.empty()
                : Optional.of(new Body(text(request.first("content-type")), request.body()));
        return new SipRequest(request.method(), text(request.uri()), headers, body);
    }

    private static String text(String onWire) {
        return new String(onWire.getBytes(ISO_8859_1), UTF_8);
    }

    private final class Lookup {
        private final ReceivedRequest arrival;
        private final Target source;
        private final Offer plain;
        private final Consumer<Offer> next;
        private final AtomicBoolean queued = new AtomicBoolean(true);
        private EventLoop.Timer timer = loop.idle();
        private boolean awaitsService;

        Lookup(ReceivedRequest arrival, Target source, Consumer<Offer> next) {
            this.arrival = arrival;
            this.source = source;
            this.plain = Offer.plain(arrival.request());
            this.next = next;
            waiting.add(this);
        }

        void start() {
            timer.cancel();
            EmergencyCalls calls = services.emergencyCalls();
            awaitsService = calls == null;
            if (stopped) {
                skip("the proxy is stopping");
            } else if (calls == null) {
                long deadline =
                        services.deadline().orElse(ServiceWaits.USUAL_DEADLINE).toMillis();
                long left = services.expectsEmergencyCalls() ? deadline - waited() : 0;
                timer = loop.schedule(left, () -> skip("there is no EmergencyCalls service"));
            } else if (watch()) {
                ask(calls);
            }
        }

        private void ask(EmergencyCalls calls) {
            try {
                CompletableFuture.supplyAsync(
                                () -> leaveQueue()
                                        ? calls.locate(
                                                neutral(arrival.request()),
                                                Role.PROXY,
                                                source,
                                                Duration.ofMillis(waited()))
                                        : CompletableFuture.<Amendment>failedFuture(new CancellationException()),
                                services.lookups())
                        .thenCompose(stage -> stage)
                        .whenComplete((amendment, failure) -> loop.execute(() -> done(amendment, failure)));
            } catch (RejectedExecutionException e) {
                skip("too many lookups are waiting to start");
            }
        }

        /**
         * Starts the timers, which count from the call's arrival. Returns false if the call is overdue and has gone on.
         */
        boolean watch() {
            int configured = settings.get().lookupLimitMillis();
            long deadline = services.deadline().map(Duration::toMillis).orElse(-1L);
            long limit = deadline < 0 ? configured : Math.max(configured, deadline + BEYOND_DEADLINE_MILLIS);
            long queueLimit = deadline < 0 ? limit : Math.max(LEAST_QUEUE_MILLIS, deadline);
            if (waited() >= queueLimit) {
                skip(OVERLOADED);
                return false;
            }
            timer = loop.schedule(queueLimit - waited(), () -> {
                timer = loop.schedule(limit - waited(), () -> skip("no answer came within lookup.limit.millis"));
                if (leaveQueue()) {
                    skip(OVERLOADED);
                }
            });
            return true;
        }

        long waited() {
            return loop.now() - arrival.millis();
        }

        /**
         * Returns true only once: either a worker starts the lookup, or the SIP thread sends the call on without one.
         */
        boolean leaveQueue() {
            return queued.getAndSet(false);
        }

        void done(@Nullable Amendment amendment, @Nullable Throwable failure) {
            if (amendment == null) {
                skip(
                        failure == null
                                ? "its lookup gave nothing"
                                : "its lookup failed with "
                                        + Failures.unwrap(failure).getClass().getName());
            } else if (end()) {
                next.accept(plain.amended(amendment, loop));
            }
        }

        void skip(String why) {
            if (end()) {
                loop.warn("An emergency call goes on without a location: " + why);
                next.accept(plain);
                passed(arrival, source, why);
            }
        }

        private boolean end() {
            queued.set(false);
            timer.cancel();
            return waiting.remove(this);
        }
    }
}
