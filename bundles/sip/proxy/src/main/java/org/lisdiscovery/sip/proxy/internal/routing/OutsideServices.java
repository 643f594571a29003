package org.lisdiscovery.sip.proxy.internal.routing;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.sip.EmergencyCalls;

/** What the proxy gets from outside its own thread. No method blocks. */
public interface OutsideServices {
    @Nullable
    EmergencyCalls emergencyCalls();

    /** Returns the service that was bound last, even if it has gone: it still knows the operator's dial strings. */
    @Nullable
    EmergencyCalls lastEmergencyCalls();

    /** Returns whether a missing service is likely to come, as during a boot or a restart of its bundle. */
    boolean expectsEmergencyCalls();

    /** Returns how long the locator lets a call wait, if one is running. */
    Optional<Duration> deadline();

    /** Returns the threads that start lookups. They refuse work when they are too far behind. */
    Executor lookups();

    /** Returns the threads for work that no call is waiting for, so that it cannot get in the way of a lookup. */
    Executor background();

    /** Returns the threads for TLS handshakes. */
    Executor handshakes();

    boolean canResolve();

    /** Resolves a server's name. The future completes in a few seconds, and never exceptionally. */
    CompletableFuture<ServerSearch.Found> resolve(SipServer server);
}
