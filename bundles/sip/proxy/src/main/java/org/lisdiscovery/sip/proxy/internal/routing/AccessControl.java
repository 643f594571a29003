package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.proxy.internal.message.Message;

/** Decides whose requests reach the next hops, which see every caller at our address and may trust it. */
final class AccessControl {
    /** These start no call, whatever a next hop makes of them. */
    private static final Set<String> HARMLESS_IN_DIALOG = Set.of("ACK", "BYE", "CANCEL", "INFO", "PRACK", "UPDATE");

    /** Some trunks take these for new requests although they have a To tag. A REFER would start a call in any case. */
    private static final Set<String> ONLY_TO_THE_FAR_END = Set.of("INVITE", "MESSAGE", "NOTIFY", "OPTIONS");

    private final NextHops hops;
    private final RecordRoutes recordRoutes;
    private final EmergencyCallsClient lookups;
    private final Supplier<RoutingSettings> settings;

    AccessControl(
            NextHops hops,
            RecordRoutes recordRoutes,
            EmergencyCallsClient lookups,
            Supplier<RoutingSettings> settings) {
        this.hops = hops;
        this.recordRoutes = recordRoutes;
        this.lookups = lookups;
        this.settings = settings;
    }

    /** Takes a caller's request, and the URI by which its route named the proxy. */
    boolean admits(ReceivedRequest arrival, @Nullable SipUri ours, boolean emergency) {
        RoutingSettings current = settings.get();
        if (current.allow().isEmpty()
                || Network.anyContains(current.allow(), arrival.source().host())) {
            return true;
        }
        if (emergency || followsEmergency(arrival)) {
            return current.allowAnyEmergency();
        }
        Message request = arrival.request();
        if (ours == null || !request.isInDialog()) {
            return false;
        }
        if (HARMLESS_IN_DIALOG.contains(request.method())) {
            // Without a shared key, the signature of a call from before a restart is no longer valid.
            return recordRoutes.isFromPhone(request, ours)
                    || (current.allowAnyEmergency()
                            && !current.routeKey().isShared()
                            && hops.withId(ours.parameter(RouteSet.HOP)) != null);
        }
        return ONLY_TO_THE_FAR_END.contains(request.method()) && recordRoutes.leadsToPeer(request, ours);
    }

    /** An emergency call that passed without state has a CANCEL and an ACK of which we know nothing. */
    private boolean followsEmergency(ReceivedRequest arrival) {
        Message request = arrival.request();
        return (request.is("CANCEL") || request.is("ACK"))
                && settings.get().allowAnyEmergency()
                && lookups.isEmergency(Message.request("INVITE", request.uri()), arrival.source());
    }
}
