package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.EventLoop;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Sockets;

/** Follows the phones that leave the flow on which their dialog began: to another network, or to a new connection. */
final class Moves {
    private static final int DIALOG_MILLIS = 12 * 3_600_000;

    private final EventLoop loop;
    private final Sockets sockets;
    private final ContactBindings bindings;

    /** By Call-ID, the phone's tag and the flow in the dialog's route. */
    private final ExpiringMap<Move> confirmed;

    /** By the transaction whose success will confirm them. */
    private final ExpiringMap<Move> proposed;

    Moves(EventLoop loop, Sockets sockets, ContactBindings bindings) {
        this.loop = loop;
        this.sockets = sockets;
        this.bindings = bindings;
        this.confirmed = new ExpiringMap<>(loop, DIALOG_MILLIS, 32, move -> 200);
        this.proposed = new ExpiringMap<>(loop, ClientTransaction.TIMEOUT_MILLIS, 64, move -> 200);
    }

    /**
     * Takes a phone's request in a dialog, and returns whether it comes from elsewhere than the dialog's route says.
     * Another address is believed only once the far end has accepted the request.
     */
    boolean note(ReceivedRequest arrival, FlowToken recorded, BooleanSupplier isSigned) {
        Flow flow = arrival.back();
        boolean moved = !flow.equals(recorded.flow()) && arrival.direct();
        if ((moved || !confirmed.isEmpty())
                && arrival.direct()
                && !arrival.request().is("BYE")) {
            Move move = new Move(dialog(arrival.request(), arrival.request().fromTag(), recorded), flow, loop.now());
            if (!moved && confirmed.get(move.dialog()) == null) {
                return false;
            }
            if (flow.host().equals(recorded.flow().host()) && isSigned.getAsBoolean()) {
                confirmed.put(move.dialog(), move);
            } else {
                proposed.put(arrival.key(), move);
            }
        }
        return moved;
    }

    /** Takes a response from the far end. */
    void answered(String transaction, int status) {
        Move move = status / 100 != 2 || proposed.isEmpty() ? null : proposed.remove(transaction);
        if (move != null) {
            confirmed.put(move.dialog(), move);
        }
    }

    /** Returns whether the phone that a request is for has moved during its dialog. */
    boolean hasMoved(Message request, FlowToken recorded) {
        return moveOf(request, recorded).isPresent();
    }

    /**
     * Returns the flow that leads to a phone now: the latest of those that are still open. The route has {@code
     * recorded}.
     */
    Optional<Flow> currentFlow(Message request, FlowToken token, FlowToken recorded) {
        Optional<Move> move = moveOf(request, recorded).filter(known -> isOpen(known.flow()));
        return bindings.ofDevice(token.device())
                .filter(binding -> !binding.flow().equals(token.flow()) && isOpen(binding.flow()))
                .filter(binding ->
                        move.isEmpty() || binding.since() >= move.get().at())
                .map(ContactBinding::flow)
                .or(() -> move.map(Move::flow))
                .or(() -> Optional.of(token.flow()).filter(this::isOpen))
                .or(() ->
                        bindings.ofLine(token.line()).map(ContactBinding::flow).filter(this::isOpen));
    }

    private Optional<Move> moveOf(Message request, FlowToken recorded) {
        return confirmed.isEmpty() || !request.isInDialog()
                ? Optional.empty()
                : Optional.ofNullable(confirmed.get(dialog(request, request.toTag(), recorded)));
    }

    private boolean isOpen(Flow flow) {
        return !flow.isStream() || sockets.isConnected(flow);
    }

    private static String dialog(Message request, String phonesTag, FlowToken recorded) {
        return TransactionKeys.digest(request.first("call-id") + "\n" + phonesTag + "\n"
                + recorded.flow().token());
    }

    private record Move(String dialog, Flow flow, long at) {}
}
