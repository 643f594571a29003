package org.lisdiscovery.sip.proxy.internal.routing;

import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.message.Message;

/** The failure that the caller gets if no destination accepts its request (RFC 3261 §16.7, step 6). */
final class BestResponse {
    private @Nullable Message response;
    private int rank;

    @Nullable
    Message get() {
        return response;
    }

    /** Takes a response that stands whatever else has come or comes. */
    void decide(Message decisive) {
        response = decisive;
        rank = Integer.MAX_VALUE;
    }

    /** Takes a destination's refusal. What it says about the request ranks above what it says about itself. */
    void received(Message refusal) {
        int status = refusal.status();
        consider(refusal, status == 408 || status == 482 || status == 503 ? 2 : status / 100 == 5 ? 3 : 4);
    }

    /** Takes a response that we made because none came. */
    void assumed(Message ours) {
        consider(ours, 1);
    }

    /** Lets any later failure replace the present one. */
    void demote() {
        rank = 0;
    }

    private void consider(Message candidate, int candidateRank) {
        if (candidateRank > rank) {
            response = candidate;
            rank = candidateRank;
        }
    }
}
