package org.lisdiscovery.common.sip;

/** What a failure response means for an emergency request. */
public final class SipStatus {
    private SipStatus() {}

    /** Returns whether the response asks for credentials (RFC 3261 §22). */
    public static boolean isChallenge(int status) {
        return status == 401 || status == 407;
    }

    /** Returns whether the caller has to act on the response with a new request: a challenge or a redirect. */
    public static boolean asksForNewRequest(int status) {
        return isChallenge(status) || status / 100 == 3;
    }

    /**
     * Returns whether another next hop, or a smaller request, may fare better. That is so after any failure but a
     * challenge, a redirect, busy (486, 600), declined (603) and cancelled (487).
     */
    public static boolean isWorthRetrying(int status) {
        return status >= 400
                && !isChallenge(status)
                && status != 486
                && status != 487
                && status != 600
                && status != 603;
    }
}
