package org.lisdiscovery.examples.jain;

import java.text.ParseException;
import java.util.Iterator;
import java.util.UUID;
import javax.sip.Dialog;
import javax.sip.RequestEvent;
import javax.sip.ServerTransaction;
import javax.sip.header.ContentTypeHeader;
import javax.sip.header.FromHeader;
import javax.sip.header.Header;
import javax.sip.header.ToHeader;
import javax.sip.message.Message;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.sip.jain.JainEmergencyCalls;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * A B2BUA: it places a call of its own for each call that it takes. It handles INVITE with an offer, CANCEL and BYE.
 */
@Component(configurationPid = "example.b2bua", configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class BackToBack {
    private final Locations locations;
    private final Stack stack;

    @Activate
    public BackToBack(@Reference Locations locations, Addresses config) throws Exception {
        this.locations = locations;
        this.stack = new Stack(config, true, this::received);
        stack.start();
    }

    @Deactivate
    void stop() {
        stack.stop();
    }

    private void received(RequestEvent event) throws Exception {
        String method = event.getRequest().getMethod();
        if (method.equals(Request.ACK)) {
            return;
        }
        ServerTransaction incoming = stack.transaction(event);
        Object other = event.getDialog() == null ? null : event.getDialog().getApplicationData();
        if (method.equals(Request.INVITE) && other == null) {
            call(event.getRequest(), incoming);
        } else if (method.equals(Request.CANCEL) && other instanceof OutgoingInvite leg) {
            stack.reply(incoming, Response.OK);
            leg.cancel();
        } else if (method.equals(Request.BYE) && other instanceof Dialog dialog) {
            stack.reply(incoming, Response.OK);
            dialog.sendRequest(stack.provider.getNewClientTransaction(dialog.createRequest(Request.BYE)));
        } else {
            stack.reply(incoming, Response.NOT_IMPLEMENTED);
        }
    }

    private void call(Request received, ServerTransaction incoming) throws Exception {
        stack.reply(incoming, Response.TRYING);
        FromHeader from = (FromHeader) received.getHeader(FromHeader.NAME);
        Request invite = stack.invite(
                from.getAddress().getURI().toString(), received.getRequestURI().toString());
        // A location that the caller sent must be copied, together with the body that may hold it.
        copy(received, invite, "Geolocation", "Geolocation-Routing", "Content-ID");

        String tag = UUID.randomUUID().toString();
        OutgoingInvite leg =
                new OutgoingInvite(stack, Role.B2BUA, (response, dialog) -> answer(incoming, tag, response, dialog));
        incoming.getDialog().setApplicationData(leg);
        leg.start(locations, invite, JainEmergencyCalls.sourceOf(received));
    }

    private void answer(ServerTransaction incoming, String tag, Response received, @Nullable Dialog dialog)
            throws Exception {
        if (dialog != null && received.getStatusCode() == Response.OK) {
            dialog.sendAck(dialog.createAck(dialog.getLocalSeqNumber()));
            dialog.setApplicationData(incoming.getDialog());
            incoming.getDialog().setApplicationData(dialog);
        }
        Response response = stack.messages.createResponse(received.getStatusCode(), incoming.getRequest());
        ((ToHeader) response.getHeader(ToHeader.NAME)).setTag(tag);
        response.addHeader(stack.contact());
        copy(received, response);
        incoming.sendResponse(response);
    }

    /** Copies the body and these headers. */
    private static void copy(Message from, Message to, String... names) throws ParseException {
        for (String name : names) {
            for (Iterator<?> each = from.getHeaders(name); each.hasNext(); ) {
                to.addHeader((Header) each.next());
            }
        }
        if (from.getRawContent() != null && from.getHeader(ContentTypeHeader.NAME) instanceof ContentTypeHeader type) {
            to.setContent(from.getRawContent(), type);
        }
    }
}
