package org.lisdiscovery.sip.proxy.internal.routing;

import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

/**
 * A registration that a next hop has accepted from a phone, or from a PBX.
 *
 * @param addressOfRecord whom it registered
 * @param contact the URI that it wrote
 * @param device the same for each of its REGISTERs, from wherever they come
 * @param sequence the number in CSeq
 * @param since when it first registered from this flow, on the loop's clock
 */
record ContactBinding(
        NameAddress addressOfRecord,
        NameAddress contact,
        Flow flow,
        String device,
        int sequence,
        long since,
        long expires) {
    /** Names a phone by its user, its public address and the address that it believes to have. */
    static String line(NameAddress addressOfRecord, NameAddress contact, Flow flow) {
        return name(addressOfRecord.user(), flow.host().getHostAddress(), host(contact));
    }

    /** Names a phone by its instance (RFC 5626 §4.1), or else by the Call-ID of its REGISTERs (RFC 3261 §10.2.4). */
    static String device(NameAddress addressOfRecord, NameAddress contact, String callId) {
        return name(
                addressOfRecord.addressOfRecord(),
                contact.parameter("+sip.instance").orElse(callId));
    }

    static String name(String... parts) {
        return TransactionKeys.digest(String.join("\n", parts)).substring(0, 16);
    }

    String line() {
        return line(addressOfRecord, contact, flow);
    }

    /** Returns whether both come from one machine, which may have restarted in between. */
    boolean isSameMachine(ContactBinding other) {
        return flow.host().equals(other.flow.host()) && host(contact).equals(host(other.contact));
    }

    private static String host(NameAddress contact) {
        return SipUri.parse(contact.uri()).map(SipUri::host).orElse("");
    }
}
