package org.lisdiscovery.examples.jain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import javax.sip.RequestEvent;
import javax.sip.ServerTransaction;
import javax.sip.SipException;
import javax.sip.header.MaxForwardsHeader;
import javax.sip.header.RouteHeader;
import javax.sip.header.ViaHeader;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.sip.jain.JainEmergencyCalls;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** A proxy that passes every request to its next hop, and keeps state only for an INVITE. It does not record-route. */
@Component(
        service = {},
        configurationPid = "example.proxy",
        configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class EdgeProxy implements Stack.Requests {
    /** The pending INVITEs, by the caller's Via, which a CANCEL repeats. */
    private final Map<String, OutgoingInvite> unanswered = new HashMap<>();

    private final Locations locations;
    private final Stack stack;

    @Activate
    public EdgeProxy(@Reference Locations locations, Addresses config) throws Exception {
        this.locations = locations;
        this.stack = new Stack(config, false, this);
        stack.start();
    }

    @Deactivate
    void stop() {
        stack.stop();
    }

    @Override
    public void received(RequestEvent event) throws Exception {
        Request request = (Request) event.getRequest().clone();
        request.removeHeader(RouteHeader.NAME);
        ((MaxForwardsHeader) request.getHeader(MaxForwardsHeader.NAME)).decrementMaxForwards();
        String via = request.getHeader(ViaHeader.NAME).toString();
        OutgoingInvite leg = unanswered.get(via);
        if (request.getMethod().equals(Request.INVITE)) {
            call(request, event, via);
        } else if (request.getMethod().equals(Request.CANCEL) && leg != null) {
            stack.reply(stack.transaction(event), Response.OK);
            leg.cancel();
        } else {
            request.addFirst(stack.via(UUID.nameUUIDFromBytes(via.getBytes(UTF_8))));
            stack.provider.sendRequest(request);
        }
    }

    @Override
    public void stray(Response response) throws SipException {
        response.removeFirst(ViaHeader.NAME);
        stack.provider.sendResponse(response);
    }

    private void call(Request invite, RequestEvent event, String via) throws Exception {
        ServerTransaction incoming = stack.transaction(event);
        stack.reply(incoming, Response.TRYING);
        OutgoingInvite leg = new OutgoingInvite(stack, Role.PROXY, (received, noDialog) -> {
            if (received.getStatusCode() >= Response.OK) {
                unanswered.remove(via);
            }
            Response response = (Response) received.clone();
            response.removeFirst(ViaHeader.NAME);
            incoming.sendResponse(response);
        });
        unanswered.put(via, leg);
        leg.start(locations, invite, JainEmergencyCalls.sourceOf(event.getRequest()));
    }
}
