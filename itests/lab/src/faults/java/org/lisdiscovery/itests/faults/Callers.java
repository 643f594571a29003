package org.lisdiscovery.itests.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.lisdiscovery.itests.lab.harness.Waits;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestSipMessage;

/** Phones that call at a steady rate, whatever becomes of the earlier calls, and the answering points. */
final class Callers implements AutoCloseable {
    static final String SITE_PREFIX = "127.2.0.";
    static final String SITE = SITE_PREFIX + "0/24";

    private static final int MAX_CALLS_AT_ONCE = 400;
    private static final int T1_MILLIS = 500;

    private final Size size;
    private final Map<String, Call> calls = new ConcurrentHashMap<>();
    private final NextHops hops = new NextHops(invite -> arrived(invite, true), invite -> arrived(invite, false));
    private final Map<String, TestPhone> udpPhones = new ConcurrentHashMap<>();
    private final Semaphore lines = new Semaphore(MAX_CALLS_AT_ONCE);
    private final ExecutorService talkers = Executors.newCachedThreadPool();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

    // Guarded by this.
    private final List<Phase> phases = new ArrayList<>();
    private int quota;

    Callers(Size size) {
        this.size = size;
        long pause = TimeUnit.SECONDS.toNanos(1) / size.callsPerSecond;
        timer.scheduleAtFixedRate(this::placeNext, 0, pause, TimeUnit.NANOSECONDS);
    }

    NextHops hops() {
        return hops;
    }

    /** Returns the calls that have not ended yet. */
    List<Call> underWay() {
        return calls.values().stream().filter(call -> !call.hasEnded()).toList();
    }

    /** Begins a phase whose calls go on until the next one begins. */
    Phase begin(String name) {
        return begin(name, Integer.MAX_VALUE);
    }

    /** Begins a phase of so many calls. */
    synchronized Phase begin(String name, int count) {
        Phase phase = new Phase(name);
        phases.add(phase);
        quota = count;
        return phase;
    }

    /** Places no more calls, and waits for the end of those under way. */
    void pause() {
        synchronized (this) {
            quota = 0;
        }
        Waits.await("the calls end").until(() -> lines.availablePermits() == MAX_CALLS_AT_ONCE);
    }

    int placed() {
        return calls.size();
    }

    synchronized List<Phase> phases() {
        return List.copyOf(phases);
    }

    @Override
    public void close() {
        timer.shutdownNow();
        talkers.shutdownNow();
        udpPhones.values().forEach(TestPhone::close);
        hops.close();
    }

    private void arrived(TestSipMessage invite, boolean atFirstHop) {
        calls.get(invite.header("Call-ID").orElseThrow()).arrived(invite, atFirstHop);
    }

    private synchronized void placeNext() {
        if (quota == 0 || !lines.tryAcquire()) {
            return;
        }
        quota--;
        int number = calls.size();
        int caller = caller(number);
        Call call = new Call("call-" + number, address(caller));
        calls.put(call.id(), call);
        phases.get(phases.size() - 1).calls().add(call);
        talkers.execute(() -> place(call, caller % 7 == 0));
    }

    /** The callers take turns, but every tenth call is a redial, which can find its location cached or on the way. */
    private int caller(int number) {
        int turn = number - number / 10;
        return (number % 10 == 9 ? turn - 3 : turn) % size.addresses;
    }

    /** Every tenth caller is on the site. */
    private static String address(int caller) {
        return caller % 10 == 0 ? SITE_PREFIX + (1 + caller / 10) : "127.1." + caller / 250 + "." + (1 + caller % 250);
    }

    private void place(Call call, boolean tcp) {
        try {
            if (tcp) {
                try (TestPhone phone = TestPhone.tcp(call.address(), Product.SIP)) {
                    complete(call, dial(phone, call));
                }
            } else {
                placeOverUdp(call);
            }
        } catch (RuntimeException e) {
            call.failed(e.toString());
        } finally {
            lines.release();
        }
    }

    private void placeOverUdp(Call call) {
        TestPhone phone = udpPhones.computeIfAbsent(call.address(), from -> TestPhone.udp(from, Product.SIP));
        TestCall dialled = dial(phone, call);
        Runnable repeat = () -> {
            if (dialled.responses().isEmpty()) {
                dialled.retransmit();
            }
        };
        Future<?> repeats = timer.scheduleWithFixedDelay(repeat, T1_MILLIS, T1_MILLIS, TimeUnit.MILLISECONDS);
        try {
            complete(call, dialled);
        } finally {
            repeats.cancel(false);
        }
    }

    private static TestCall dial(TestPhone phone, Call call) {
        TestCall.Builder invite =
                phone.invite("urn:service:sos").without("Call-ID").header("Call-ID", call.id());
        call.sending();
        return invite.send();
    }

    private static void complete(Call call, TestCall dialled) {
        int status = dialled.complete().status();
        if (status == 200) {
            call.completed();
        } else {
            call.failed("it got " + status);
        }
    }
}
