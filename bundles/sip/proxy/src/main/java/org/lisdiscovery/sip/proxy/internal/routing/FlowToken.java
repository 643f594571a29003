package org.lisdiscovery.sip.proxy.internal.routing;

import java.util.Optional;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

/**
 * The way to a phone, as the parameters of a URI of ours carry it (RFC 5626 §5.2).
 *
 * @param pinned whether the phone's own Contact may not lead there, so that next hops must use the flow too
 * @param device names the phone's registration, which follows it to another flow; or is empty
 * @param line names the phone by user and addresses, for when it has registered under another Call-ID; or is empty
 */
record FlowToken(Flow flow, boolean pinned, String device, String line) {
    private static final String SOURCE = "src";
    private static final String DEVICE = "ua";
    private static final String LINE = "line";

    FlowToken(Flow flow, boolean pinned) {
        this(flow, pinned, "", "");
    }

    /** Reads what {@link #parameters} wrote. */
    static Optional<FlowToken> in(SipUri uri, String prefix) {
        boolean pinned = uri.has(prefix + RouteSet.FLOW);
        return Flow.ofToken(uri.parameter(prefix + (pinned ? RouteSet.FLOW : SOURCE)))
                .map(flow -> new FlowToken(flow, pinned, uri.parameter(prefix + DEVICE), uri.parameter(prefix + LINE)));
    }

    /** Writes it with a prefix before each name, which keeps ours apart from a phone's own in a Contact. */
    String parameters(String prefix) {
        return ";" + prefix + (pinned ? RouteSet.FLOW : SOURCE) + "=" + flow.token()
                + (device.isEmpty() ? "" : ";" + prefix + DEVICE + "=" + device)
                + (line.isEmpty() ? "" : ";" + prefix + LINE + "=" + line);
    }
}
