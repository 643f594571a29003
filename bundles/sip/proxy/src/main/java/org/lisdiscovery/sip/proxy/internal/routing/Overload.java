package org.lisdiscovery.sip.proxy.internal.routing;

/**
 * Tells a short burst, in which every call is still located, from lasting overload. Under overload, calls have to pass
 * as cheaply as ordinary ones: once requests and responses each wait for half of T1, every phone starts to repeat
 * itself, and the backlog feeds on that.
 */
final class Overload {
    private static final int LATE_MILLIS = 200;
    private static final int LASTING_MILLIS = 1_000;

    /** Having caught up by shedding calls does not show that the storm is over. */
    private static final int WARY_MILLIS = 5_000;

    /** This many emergency calls cannot cause an overload, so they are located even in a flood of other requests. */
    private static final int ALWAYS_PER_SECOND = 50;

    private boolean late;
    private long lateSince;
    private long waryUntil;
    private long second;
    private int callsThisSecond;

    /** Takes the times at which a datagram came, and at which its turn has come. */
    void note(long arrived, long now) {
        lateSince = late ? lateSince : now;
        late = now - arrived > LATE_MILLIS;
        if (late && (now - lateSince >= LASTING_MILLIS || now < waryUntil)) {
            waryUntil = now + WARY_MILLIS;
        }
    }

    /** Counts the latest datagram as an emergency call, and returns whether that is to go on without a lookup. */
    boolean sheds(long now) {
        callsThisSecond = now / 1000 == second ? callsThisSecond + 1 : 1;
        second = now / 1000;
        return late && now < waryUntil && callsThisSecond > ALWAYS_PER_SECOND;
    }
}
