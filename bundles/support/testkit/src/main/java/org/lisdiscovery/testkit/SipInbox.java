package org.lisdiscovery.testkit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** The SIP messages that have arrived, in order. A test can wait for one. */
final class SipInbox {
    private static final int TIMEOUT_SECONDS = 20;

    private final List<TestSipMessage> messages = new ArrayList<>();
    private final BitSet taken = new BitSet();

    synchronized void add(TestSipMessage message) {
        messages.add(message);
        notifyAll();
    }

    synchronized List<TestSipMessage> all(Predicate<TestSipMessage> wanted) {
        return messages.stream().filter(wanted).toList();
    }

    /** Waits for the first message that is wanted. */
    synchronized TestSipMessage first(String what, Predicate<TestSipMessage> wanted) {
        return messages.get(await(what, wanted, new BitSet()));
    }

    /** Waits for the first message that is wanted and that this method has not returned before. */
    synchronized TestSipMessage take(String what, Predicate<TestSipMessage> wanted) {
        int index = await(what, wanted, taken);
        taken.set(index);
        return messages.get(index);
    }

    private int await(String what, Predicate<TestSipMessage> wanted, BitSet skipped) {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS);
        for (int index = 0; ; index++) {
            while (index == messages.size()) {
                pause(what, end - System.nanoTime());
            }
            if (!skipped.get(index) && wanted.test(messages.get(index))) {
                return index;
            }
        }
    }

    private void pause(String what, long nanos) {
        if (nanos <= 0) {
            List<TestSipMessage> latest = messages.subList(Math.max(0, messages.size() - 10), messages.size());
            throw new IllegalStateException("no " + what + " within " + TIMEOUT_SECONDS + " s; received " + latest);
        }
        try {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while waiting for " + what, e);
        }
    }
}
