package org.lisdiscovery.spi;

import java.time.Duration;
import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ProviderType;

/** Places made-up calls through private copies of the running services. No real server, cache or log hears of them. */
@ProviderType
public interface WarmUp {
    /** Completes once a few calls have loaded the code that a first real call would wait for. Never fails. */
    CompletionStage<Void> ready();

    /**
     * Asks for enough calls to get that code compiled as well, and again after a bundle on a call's path is updated.
     * Replaces the previous request; 0 calls cancel it.
     */
    void rehearse(int calls, Duration delay);
}
