package org.lisdiscovery.sip.proxy.internal.routing;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.lisdiscovery.api.sip.CallbackNumber;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Protocol;

/**
 * The way back to an emergency caller.
 *
 * @param uri the Request-URI that rings it
 * @param way the flow of the phone, or of the PBX in front of it
 * @param listener where a TCP sender that is behind no NAT accepts a new connection
 * @param reached whether the emergency call has rung or been answered
 */
record CallbackBinding(
        String number,
        String uri,
        FlowToken way,
        Optional<Flow> listener,
        Instant dialled,
        Duration lifetime,
        boolean reached) {
    private static final int MAX_URI_LENGTH = 1024;

    /** Returns the binding for a caller's emergency INVITE, unless that has no URI to call. */
    static Optional<CallbackBinding> of(CallbackNumber callback, ReceivedRequest arrival, FlowToken way) {
        Message invite = arrival.request();
        Flow flow = arrival.back();
        String contact =
                Contacts.original(NameAddress.of(invite.first("contact")).uri());
        Optional<Flow> listener = Optional.of(flow)
                .filter(tcp -> tcp.protocol() == Protocol.TCP && !arrival.via().namesAnotherAddress(tcp.host()))
                .map(tcp -> new Flow(Protocol.TCP, tcp.host(), arrival.via().port()));
        // A PBX knows the phone by its extension. Its own Contact names no phone, and it may not relay to the phone's.
        return callback.extension()
                .or(() -> Optional.of(NameAddress.of(invite.first("from")).addressOfRecord())
                        .filter(from -> !arrival.direct()))
                .filter(user -> !user.endsWith("@anonymous.invalid"))
                .map(user -> user.startsWith("tel:") ? atHost(user, flow) : user)
                .or(() -> Optional.of(contact))
                .filter(uri -> uri.length() <= MAX_URI_LENGTH
                        && uri.chars().allMatch(character -> character > ' ' && character <= '~')
                        && SipUri.parse(uri).isPresent())
                .map(uri -> new CallbackBinding(
                        callback.number(), uri, way, listener, Instant.now(), callback.lifetime(), false));
    }

    Instant expires() {
        return dialled.plus(lifetime);
    }

    CallbackBinding asReached() {
        return new CallbackBinding(number, uri, way, listener, dialled, lifetime, true);
    }

    /** An answering point calls back only a call that has reached it. Among equals, the later call counts. */
    boolean outranks(CallbackBinding other) {
        return reached == other.reached ? dialled.isAfter(other.dialled) : reached;
    }

    /** Leaves out the number, which tells where somebody is. */
    @Override
    public String toString() {
        return "callback binding";
    }

    private static String atHost(String tel, Flow pbx) {
        return "sip:" + tel.substring("tel:".length()) + "@" + IpAddresses.formatHost(pbx.host());
    }
}
