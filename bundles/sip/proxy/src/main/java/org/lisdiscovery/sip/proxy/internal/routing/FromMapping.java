package org.lisdiscovery.sip.proxy.internal.routing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.common.sip.Via;
import org.lisdiscovery.sip.proxy.internal.message.Message;

/**
 * The two names of a caller whose From an amendment has changed. Each side of the dialog sees only its own. The mapping
 * needs no state: it travels in our Record-Route for the requests, and in our Via for their responses.
 *
 * @param inner the URI that the caller wrote
 * @param outer the URI that the next hop knows it by
 * @param tag a hash of the caller's tag, which tells the two directions apart
 */
record FromMapping(String inner, String outer, String tag) {
    private static final String IN_ROUTE = "from";
    private static final String IN_VIA = "was";
    private static final Pattern URI = Pattern.compile("[!-~&&[^<>]]+");

    /** Returns the mapping of a request that is about to leave: its dialog's, or the one that it begins. */
    static @Nullable FromMapping of(ForwardingPlan plan, Message leaving) {
        if (!plan.emergency()) {
            return plan.arrival().mapping();
        }
        Message received = plan.arrival().request();
        return received.first("from").equals(leaving.first("from"))
                ? null
                : new FromMapping(uri(received, "from"), uri(leaving, "from"), hash(received.fromTag()));
    }

    /** Reads our entry of a dialog's route. Without a shared key, a signature from before a restart is not valid. */
    static @Nullable FromMapping in(SipUri ours, Message request, RouteKey key) {
        String parameter = ours.parameter(IN_ROUTE);
        if (parameter.isEmpty() || !request.isInDialog()) {
            return null;
        }
        String[] parts = parameter.split("\\.", -1);
        if (parts.length != 4) {
            return null;
        }
        return decode(parts[0])
                .flatMap(inner -> decode(parts[1]).map(outer -> new FromMapping(inner, outer, parts[2])))
                .filter(found -> !key.isShared() || key.verifies(parts[3], found.signed(request)))
                .orElse(null);
    }

    /** Gives a response the URI that its request came with. Only the responder gains by a forged one, so none is signed. */
    static void restore(Message response, Via ours) {
        String was = ours.parameter(IN_VIA);
        if (!was.isEmpty()) {
            decode(was.substring(1)).ifPresent(uri -> replace(response, was.startsWith("f") ? "From" : "To", uri));
        }
    }

    String routeParameter(Message request, RouteKey key) {
        return ";" + IN_ROUTE + "=" + String.join(".", encode(inner), encode(outer), tag, key.sign(signed(request)));
    }

    /** Changes a request for the side that it goes to, and returns the Via parameter that undoes this in responses. */
    String apply(Message received, Message leaving) {
        boolean fromCaller = hash(received.fromTag()).equalsIgnoreCase(tag);
        replace(leaving, fromCaller ? "From" : "To", fromCaller ? outer : inner);
        return ";" + IN_VIA + (fromCaller ? "=f" : "=t") + encode(uri(received, fromCaller ? "from" : "to"));
    }

    private String[] signed(Message request) {
        return new String[] {IN_ROUTE, request.first("call-id"), inner, outer};
    }

    private static void replace(Message message, String header, String uri) {
        message.lines(header).stream()
                .findFirst()
                .ifPresent(value ->
                        message.set(header, List.of(NameAddress.of(value).with(uri))));
    }

    private static String uri(Message message, String key) {
        return NameAddress.of(message.first(key)).uri();
    }

    private static String hash(String tag) {
        return Integer.toHexString(tag.hashCode());
    }

    /** Hexadecimal outlives a peer that changes the case of parameters. */
    private static String encode(String uri) {
        return HexFormat.of().formatHex(uri.getBytes(ISO_8859_1));
    }

    private static Optional<String> decode(String text) {
        return Optional.of(text)
                .filter(hex -> hex.length() % 2 == 0 && hex.chars().allMatch(HexFormat::isHexDigit))
                .map(hex -> new String(HexFormat.of().parseHex(hex), ISO_8859_1))
                .filter(uri -> URI.matcher(uri).matches());
    }
}
