package org.lisdiscovery.sip.internal;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Network;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.common.sip.HeaderValue;
import org.lisdiscovery.sip.internal.message.Headers;

/** Keeps the place of a PBX that is missing from {@code trusted.hops} off the calls of its phones. */
final class UnlistedPbx {
    /** A PBX that makes a new call leaves no Via of the phone, so only its name gives it away. */
    private static final Pattern NAMES =
            Pattern.compile("(?i)asterisk|fpbx|freepbx|freeswitch|fusionpbx|3cxphonesystem");

    private static final Network CARRIER_NAT = Network.parse("100.64.0.0/10");

    private UnlistedPbx() {}

    /** Returns the report, without its place if that is a PBX's on the operator's own network. */
    static Report check(EmergencyRequest call, Report lookup) {
        if (lookup.place().isEmpty() || call.caller().origin() != Caller.Origin.PACKET) {
            return lookup;
        }
        InetAddress source = IpAddresses.plain(call.caller().target().address().orElseThrow());
        String sign = sign(call, source).orElse(null);
        if (sign == null) {
            return lookup;
        }
        String address = IpAddresses.format(source);
        // A subscriber's PBX cannot be listed, and the subscriber's place is all that its provider knows.
        if (isSubscriber(source)) {
            return lookup.toBuilder()
                    .step(new Step("caller", address, Status.WARNING, sign + ", and its phone may be elsewhere"))
                    .build();
        }
        return Report.builder(lookup.target(), Outcome.NO_LOCATION)
                .steps(lookup.steps())
                .step(new Step("caller", address, Status.FAILED, sign + ", so its place is not the caller's"))
                .advice(advice(source))
                .build();
    }

    /** Returns what to do about the caller, if it is a PBX that {@link #check} would give no place. */
    static Optional<String> advice(EmergencyRequest call) {
        return call.caller()
                .target()
                .address()
                .map(IpAddresses::plain)
                .filter(source -> call.caller().origin() == Caller.Origin.PACKET && !isSubscriber(source))
                .filter(source -> sign(call, source).isPresent())
                .map(UnlistedPbx::advice);
    }

    private static String advice(InetAddress source) {
        return IpAddresses.format(source) + " is a PBX, whose phones may be anywhere. Add it to trusted.hops in "
                + SipSettings.PID + ", and set caller.header or list its users (see docs/pbx.md).";
    }

    private static boolean isSubscriber(InetAddress source) {
        return Scope.of(source) == Scope.PUBLIC || CARRIER_NAT.contains(source);
    }

    private static Optional<String> sign(EmergencyRequest call, InetAddress source) {
        Headers headers = call.request().headers();
        List<HeaderValue> vias = headers.fields("Via");
        if (vias.size() > 1
                && TrustedHops.senders(vias.get(vias.size() - 1)).anyMatch(first -> !first.equals(source))) {
            return Optional.of("it passed on a request from another address");
        }
        return headers.first("User-Agent")
                .filter(agent ->
                        call.role() == Role.PROXY && NAMES.matcher(agent).find())
                .map(agent -> "its User-Agent is a PBX's");
    }
}
