package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Target;

/**
 * Where a request is to go, and what its dialog must remember.
 *
 * @param destinations in the order to try; asked when the request leaves, which may be after a lookup
 * @param phone the way to the phone that sends or gets the request, if that is known
 * @param hop the next hop that serves the request, if it is not the destination
 * @param toLocate whom to locate first, if anybody
 * @param moved whether the phone has left the flow on which its dialog began
 */
record ForwardingPlan(
        ReceivedRequest arrival,
        Supplier<List<Destination>> destinations,
        @Nullable FlowToken phone,
        @Nullable NextHop hop,
        boolean fromCaller,
        boolean emergency,
        @Nullable Target toLocate,
        boolean moved) {
    /** Plans a caller's new request. */
    static ForwardingPlan outbound(
            ReceivedRequest arrival, Supplier<List<Destination>> destinations, FlowToken phone, boolean emergency) {
        return new ForwardingPlan(
                arrival, destinations, phone, null, true, emergency, emergency ? arrival.sender() : null, false);
    }

    /** Plans a caller's request in a dialog that {@code hop} serves. */
    static ForwardingPlan inDialog(
            ReceivedRequest arrival, Destination to, FlowToken phone, NextHop hop, boolean moved) {
        return new ForwardingPlan(arrival, () -> List.of(to), phone, hop, true, false, null, moved);
    }

    /** Plans a request from the next hops' side. */
    static ForwardingPlan inbound(
            ReceivedRequest arrival, List<Destination> destinations, @Nullable FlowToken phone, @Nullable NextHop hop) {
        return new ForwardingPlan(arrival, () -> destinations, phone, hop, false, false, null, false);
    }
}
