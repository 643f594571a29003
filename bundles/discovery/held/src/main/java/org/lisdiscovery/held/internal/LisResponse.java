package org.lisdiscovery.held.internal;

import org.lisdiscovery.held.HeldAnswer;

/**
 * An answer, with what the {@link EchoGuard} needs to know about it.
 *
 * @param echoed whether the answer named the caller who was asked about
 * @param denial whether the LIS said that it has no location for that identity, as opposed to failing
 */
record LisResponse(HeldAnswer answer, boolean echoed, boolean denial) {
    boolean isLocated() {
        return answer.status() == HeldAnswer.Status.LOCATED;
    }
}
