package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.common.sip.Via;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.message.Responses;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

/**
 * A request, and how it reached us.
 *
 * @param via its top Via, with the source noted in it
 * @param direct whether it came straight from the user agent
 * @param key the name of its transaction
 * @param millis when it came, on the loop's clock
 * @param mapping the caller's two names, in a dialog whose From we have changed
 */
record ReceivedRequest(
        Message request,
        Flow source,
        Via via,
        boolean direct,
        String key,
        long millis,
        @Nullable FromMapping mapping) {
    /** Notes the source in the request. Returns null if it has no Via, and so cannot be answered. */
    static @Nullable ReceivedRequest of(Message request, Flow source, long millis) {
        List<String> vias = request.values("via");
        if (vias.isEmpty()) {
            return null;
        }
        Via via = Via.of(vias.get(0)).receivedFrom(source.address());
        vias.set(0, via.toString());
        request.set("Via", vias);
        return new ReceivedRequest(
                request, source, via, vias.size() == 1, TransactionKeys.of(request, via), millis, null);
    }

    ReceivedRequest with(@Nullable FromMapping found) {
        return found == null ? this : new ReceivedRequest(request, source, via, direct, key, millis, found);
    }

    /** Returns the same transaction, with a copy of the request that has another Request-URI. */
    ReceivedRequest retargeted(String uri) {
        Message copy = request.copy();
        copy.uri(uri);
        return new ReceivedRequest(copy, source, via, direct, key, millis, mapping);
    }

    /** Returns where its responses go (RFC 3261 §18.2.2). */
    Flow back() {
        return source.isStream() ? source : new Flow(source.protocol(), source.host(), via.responsePort());
    }

    /** Returns whether only its flow is sure to lead back to the user agent that sent it. */
    boolean needsFlow() {
        if (!direct || source.isStream() || !via.parameter("rport").isEmpty()) {
            return direct;
        }
        return asksForOutbound()
                || SipUri.parse(NameAddress.of(request.first("contact")).uri())
                        .filter(contact -> contact.has(RouteSet.OUTBOUND) || isBehindNat(contact))
                        .isPresent();
    }

    /** Returns whether a Contact has an address other than the source, and a private one or the Via's. */
    boolean isBehindNat(SipUri contact) {
        return IpAddresses.tryParse(contact.host())
                .map(named -> !named.equals(source.host())
                        && (Scope.of(named) != Scope.PUBLIC || via.namesAnotherAddress(source.host())))
                .orElseGet(() -> contact.host().toLowerCase(Locale.ROOT).endsWith(".invalid"));
    }

    /** RFC 5626 §4.2.1. */
    boolean asksForOutbound() {
        return direct
                && request.is("REGISTER")
                && request.values("contact").stream()
                        .anyMatch(contact ->
                                NameAddress.of(contact).parameter("reg-id").isPresent());
    }

    /** Returns whom to locate: the packet's source, never an address in a header. */
    Target sender() {
        return sender(source);
    }

    static Target sender(Flow source) {
        return Target.caller(source.address(), source.isStream() ? Transport.TCP : Transport.UDP);
    }

    Message response(int status) {
        return Responses.to(request, status, ownTag());
    }

    /** Returns the To tag of the responses that we make. */
    String ownTag() {
        return "lis" + key.substring(0, 12);
    }
}
