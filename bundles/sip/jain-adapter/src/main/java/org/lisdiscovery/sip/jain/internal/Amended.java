package org.lisdiscovery.sip.jain.internal;

import java.text.ParseException;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sip.InvalidArgumentException;
import javax.sip.PeerUnavailableException;
import javax.sip.header.CSeqHeader;
import javax.sip.header.ViaHeader;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.sip.jain.OutgoingRequest;

/** A request with an amendment in it, which can step back when it is refused, unless the next hop has rung. */
record Amended(Request request, Amendment amendment, Origin origin, AtomicBoolean rang) implements OutgoingRequest {
    @Override
    public Optional<Report> report() {
        return amendment.report();
    }

    @Override
    public Optional<OutgoingRequest> afterRefusal(Response response) {
        if (response.getStatusCode() < Response.MULTIPLE_CHOICES) {
            rang.compareAndSet(false, response.getStatusCode() > Response.TRYING);
            return Optional.empty();
        }
        Optional<OutgoingRequest> next;
        try {
            next = amendment
                    .afterRefusal(response.getStatusCode(), rang.get())
                    .map(less -> origin.amend(less, origin.copy()));
        } catch (RuntimeException | LinkageError e) {
            next = Optional.of(Unamended.after(e, origin.copy(), report()));
        }
        if (origin.role() != Role.PROXY) {
            next.ifPresent(outgoing -> renumber(outgoing.request(), response));
        }
        return next;
    }

    @Override
    public String toString() {
        return "amended request";
    }

    /** RFC 3261 §8.1.3.5. The number comes from the response, as a challenge may have moved it on meanwhile. */
    private static void renumber(Request retry, Response refusal) {
        try {
            if (retry.getHeader(ViaHeader.NAME) instanceof ViaHeader via) {
                via.setBranch("z9hG4bK" + UUID.randomUUID());
            }
            if (retry.getHeader(CSeqHeader.NAME) instanceof CSeqHeader next
                    && refusal.getHeader(CSeqHeader.NAME) instanceof CSeqHeader last) {
                next.setSeqNumber(last.getSeqNumber() + 1);
            }
        } catch (ParseException | InvalidArgumentException | RuntimeException e) {
            Logs.getLogger(Amended.class)
                    .warn("A retry keeps its old numbers: {}", e.getClass().getName());
        }
    }

    /**
     * The original request, from which every attempt is made.
     *
     * @param request our own copy of the original, which is never handed out
     */
    record Origin(Request request, Role role, Editor.Source editors) {
        /** Applies an amendment to a copy; {@code unchanged} is the result if there is nothing to apply, or it fails. */
        OutgoingRequest amend(Amendment amendment, Request unchanged) {
            if (amendment.isEmpty()) {
                return new Unamended(unchanged, amendment.report());
            }
            try {
                Request copy = copy();
                editors.get().apply(amendment, copy);
                return new Amended(copy, amendment, this, new AtomicBoolean());
            } catch (PeerUnavailableException | ParseException | RuntimeException | LinkageError e) {
                return Unamended.after(e, unchanged, amendment.report());
            }
        }

        synchronized Request copy() {
            return (Request) request.clone();
        }
    }
}
