package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.slf4j.Logger;

/** Leads a next hop's call for a place's callback number to the phone that last dialled an emergency number there. */
final class CallbackRouter {
    private static final Logger LOG = Logs.getLogger(CallbackRouter.class);

    private final CallbackBindings callbacks;
    private final ContactBindings contacts;
    private final Moves moves;
    private final OwnAddresses own;
    private final Forwarder forwarder;

    CallbackRouter(
            CallbackBindings callbacks, ContactBindings contacts, Moves moves, OwnAddresses own, Forwarder forwarder) {
        this.callbacks = callbacks;
        this.contacts = contacts;
        this.moves = moves;
        this.own = own;
        this.forwarder = forwarder;
    }

    boolean mayConcern(Message request) {
        return !callbacks.isEmpty() && request.is("INVITE") && !request.isInDialog();
    }

    /** Takes a next hop's new INVITE. It goes the {@code ordinary} way if it is no callback, or if the phone fails. */
    void route(ReceivedRequest arrival, @Nullable NextHop sender, Runnable ordinary) {
        Message request = arrival.request();
        CallbackBinding binding = callbacks
                .find(NumberSpellings.in(request.uri()))
                .or(() -> callbacks.find(
                        NumberSpellings.in(NameAddress.of(request.first("to")).uri())))
                .filter(found -> !hasPassedHere(request))
                .orElse(null);
        if (binding == null) {
            ordinary.run();
            return;
        }
        Runnable fallback = () -> {
            LOG.warn(
                    "A callback goes on as any other call: the emergency caller at {} did not take it",
                    binding.way().flow());
            ordinary.run();
        };
        Optional<ForwardingPlan> plan = plan(arrival, sender, binding);
        if (plan.isPresent() && forwarder.divert(plan.get(), arrival, fallback)) {
            LOG.info(
                    "A callback goes to the emergency caller at {}",
                    binding.way().flow());
        } else {
            fallback.run();
        }
    }

    private Optional<ForwardingPlan> plan(ReceivedRequest arrival, @Nullable NextHop sender, CallbackBinding binding) {
        FlowToken way = binding.way();
        Optional<Flow> flow = moves.currentFlow(arrival.request(), way, way).or(binding::listener);
        ReceivedRequest diverted = arrival.retargeted(binding.uri());
        // Any route that is left leads to the number's ordinary owner.
        diverted.request().remove("Route");
        return flow.map(found -> new Destination(found, "", null))
                .filter(to -> !to.exposes(arrival.request()))
                .map(to -> ForwardingPlan.inbound(
                        diverted, List.of(to), way.pinned() ? contacts.named(to.flow(), binding.uri()) : null, sender));
    }

    /** A callback that comes round again, still with the number in To, has been diverted already. */
    private boolean hasPassedHere(Message request) {
        return request.values("record-route").stream()
                .anyMatch(entry ->
                        SipUri.parse(SipUri.in(entry)).filter(own::contain).isPresent());
    }
}
