package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

/**
 * Where a request is to go, and what its dialog must remember.
 *
 * @param destinations in the order to try; asked when the request leaves, which may be after a lookup
 * @param caller the way to the caller's side, if its Contact would not lead there
 * @param sender the next hop that sent it, if one did and is known
 */
record Plan(
        Arrival arrival,
        Supplier<List<Destination>> destinations,
        @Nullable Flow caller,
        @Nullable Hop sender,
        boolean fromCaller) {}
