package org.lisdiscovery.examples.jain;

import java.util.Optional;
import java.util.UUID;
import javax.sip.ClientTransaction;
import javax.sip.Dialog;
import javax.sip.SipException;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.sip.jain.OutgoingRequest;

/** An INVITE on its way to the next hop. It is used only on the stack's thread. */
final class OutgoingInvite {
    private final Stack stack;
    private final Role role;
    private final Listener listener;
    private @Nullable ClientTransaction ringing;
    private boolean cancelled;
    private boolean cancelSent;

    OutgoingInvite(Stack stack, Role role, Listener listener) {
        this.stack = stack;
        this.role = role;
        this.listener = listener;
    }

    void start(Locations locations, Request invite, Target source) {
        locations.addTo(invite, role, source).thenAccept(outgoing -> stack.run(() -> send(outgoing)));
    }

    void received(Response response, ClientTransaction transaction, OutgoingRequest sent) throws Exception {
        // A refusal that the location caused, such as 424, must not reach the caller.
        Optional<OutgoingRequest> retry = sent.afterRefusal(response);
        ringing = response.getStatusCode() < Response.OK ? transaction : null;
        if (retry.isPresent()) {
            send(retry.get());
        } else if (response.getStatusCode() != Response.TRYING) {
            listener.answered(response, transaction.getDialog());
        }
        if (cancelled) {
            cancel();
        }
    }

    /** A CANCEL may be sent only after a provisional response (RFC 3261 §9.1), so it may have to wait for one. */
    void cancel() throws SipException {
        cancelled = true;
        if (ringing != null && !cancelSent) {
            stack.provider.getNewClientTransaction(ringing.createCancel()).sendRequest();
            cancelSent = true;
        }
    }

    private void send(OutgoingRequest outgoing) throws Exception {
        Request invite = outgoing.request();
        if (role == Role.PROXY) {
            invite.addFirst(stack.via(UUID.randomUUID()));
        }
        if (cancelled) {
            listener.answered(stack.messages.createResponse(Response.REQUEST_TERMINATED, invite), null);
            return;
        }
        try {
            stack.send(invite, (response, transaction) -> received(response, transaction, outgoing));
        } catch (SipException e) {
            listener.answered(stack.messages.createResponse(Response.SERVICE_UNAVAILABLE, invite), null);
        }
    }

    /** Gets the responses that are meant for the caller. */
    interface Listener {
        void answered(Response response, @Nullable Dialog dialog) throws Exception;
    }
}
