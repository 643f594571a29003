package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.sip.Via;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

/** Passes a response to its response context, or else on along its Vias (RFC 3261 §16.7, §16.11). */
final class ResponseRouter {
    private final EventLoop loop;
    private final OwnAddresses own;
    private final MessageSender outlet;
    private final NextHops hops;
    private final Transactions transactions;
    private final Moves moves;
    private final Supplier<RoutingSettings> settings;

    ResponseRouter(
            EventLoop loop,
            OwnAddresses own,
            MessageSender outlet,
            NextHops hops,
            Transactions transactions,
            Moves moves,
            Supplier<RoutingSettings> settings) {
        this.loop = loop;
        this.own = own;
        this.outlet = outlet;
        this.hops = hops;
        this.transactions = transactions;
        this.moves = moves;
        this.settings = settings;
    }

    void route(Message response, Flow source) {
        List<String> vias = response.values("via");
        Via ours = Via.of(vias.isEmpty() ? "" : vias.remove(0));
        String branch = ours.parameter("branch");
        String key = TransactionKeys.in(branch);
        if (key.isEmpty()) {
            return;
        }
        response.set("Via", vias);
        FromMapping.restore(response, ours);
        Via senders = Via.of(vias.stream().findFirst().orElse(""));
        Flow back = MessageSender.wayBack(ours, senders).orElse(null);
        boolean fromHop = hops.answersFrom(source);
        boolean trusted = fromHop || (back != null && outlet.hasSigned(ours, back));
        if (fromHop) {
            learnFromHop(response, ours, key, back);
        }
        if (trusted) {
            moves.answered(key, response.status());
        }
        ResponseContext context = transactions.find(key);
        if (context != null && (fromHop || isWelcomeFromAnybody(response, context))) {
            context.received(response, branch, source);
        } else if (context == null && back != null && (trusted || leadsToHop(back, senders))) {
            passOn(response, key, back, senders);
        } else if (!fromHop) {
            warnOfUnlistedHop(ours, source);
        }
    }

    /** A caller must not accept its own REGISTER. */
    private static boolean isWelcomeFromAnybody(Message response, ResponseContext context) {
        return !response.is("REGISTER") || !context.plan().fromCaller();
    }

    private void warnOfUnlistedHop(Via ours, Flow source) {
        if (hops.withId(ours.parameter(RouteSet.HOP)) != null) {
            loop.warn(
                    "A response from {} is dropped. If that is a next hop, add its address to next.hop.sources in org.lisdiscovery.proxy",
                    source);
        }
    }

    private void learnFromHop(Message response, Via ours, String key, @Nullable Flow back) {
        NextHop hop = hops.withId(ours.parameter(RouteSet.HOP));
        if (hop == null) {
            return;
        }
        hop.heard(response, key.equals(TransactionKeys.PROBE));
        if (response.is("REGISTER")) {
            own.seenAs(ours);
            if (back != null) {
                outlet.contacts().restore(response, back);
            }
        } else if (response.status() > 100 && response.status() < 300) {
            outlet.recordRoutes()
                    .signPeer(response, hop, !settings.get().allow().isEmpty());
        }
    }

    /** Once its context has ended, only a 2xx is news. A refusal that was dealt with must not reach the caller now. */
    private void passOn(Message response, String key, Flow back, Via senders) {
        if (response.status() / 100 == 2 || !response.is("INVITE") || !transactions.hasEnded(key)) {
            outlet.respond(response.bytes(), back, senders);
        }
    }

    /** Otherwise a forged response would make us a relay after all. */
    private boolean leadsToHop(Flow back, Via via) {
        return hops.answersFrom(back) || hops.sender(back, via, true) != null;
    }
}
