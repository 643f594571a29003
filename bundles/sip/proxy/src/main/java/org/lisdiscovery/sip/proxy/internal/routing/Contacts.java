package org.lisdiscovery.sip.proxy.internal.routing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.URI;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.proxy.internal.message.Message;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;

/**
 * Makes the Contact of a phone behind a NAT lead to the proxy, and puts it back for the phone. A registrar needs no Path
 * for that, and an answering point can call the Contact of an emergency call (RFC 6881 SP-35). The new URI carries the
 * old one and the phone's flow, so it needs no state.
 */
final class Contacts {
    private static final String PREFIX = "lis-";

    /** The scheme, host and port that the phone wrote, in hexadecimal. */
    private static final String ORIGINAL = PREFIX + "host";

    private static final String SIGNED = "contact";
    private static final Pattern URI = Pattern.compile("(?is)(sips?:)([^@]*+@)?+([^;?]++)([^?]*+)(.*+)");
    private static final Pattern HOST = Pattern.compile("(?i)(sips?:)([\\w.:\\[\\]-]{1,270})");

    /** The phone's parameters that would keep a request from reaching us. */
    private static final Pattern ROUTING = Pattern.compile("(?i);(?=(?:transport|maddr)=)");

    private static final Pattern HIDDEN_ROUTING = Pattern.compile("(?i);" + PREFIX + "(?=(?:transport|maddr)=)");
    private static final Pattern OURS = Pattern.compile("(?i);" + PREFIX + "[^;]*+");
    private static final Pattern OUR_TRANSPORT = Pattern.compile("(?i);transport=[^;]*+");

    private final OwnAddresses own;
    private final Supplier<RouteKey> key;

    Contacts(OwnAddresses own, Supplier<RouteKey> key) {
        this.own = own;
        this.key = key;
    }

    /** Rewrites the Contact of a REGISTER, of an emergency INVITE, or of a request from a phone that has moved. */
    void rewrite(ForwardingPlan plan, Message request, Destination to) {
        FlowToken phone = plan.phone();
        boolean register = request.is("REGISTER");
        boolean setsTarget = request.is("INVITE") || request.is("UPDATE");
        if (phone == null || !plan.fromCaller() || !(register || (setsTarget && (plan.emergency() || plan.moved())))) {
            return;
        }
        // A registrar takes another Contact for another binding, so a REGISTER's must not change between refreshes.
        FlowToken token = register
                ? new FlowToken(phone.flow(), true)
                : new FlowToken(phone.flow(), true, phone.device(), phone.line());
        boolean signed = !register || key.get().isShared();
        replace(
                request,
                uri -> needsProxy(plan.arrival(), uri, register, to) ? throughProxy(uri, token, signed, to) : uri);
    }

    /** Puts back those Contacts in a registrar's response that are the phone's own, as it looks for them. */
    void restore(Message response, Flow phone) {
        replace(
                response,
                uri -> SipUri.parse(uri)
                        .flatMap(parsed -> FlowToken.in(parsed, PREFIX))
                        .filter(token -> token.flow().equals(phone))
                        .map(token -> original(uri))
                        .orElse(uri));
    }

    /** Returns the way to the phone, if a URI is a Contact that we wrote. */
    Optional<FlowToken> tokenIn(String uri, boolean signedOnly) {
        SipUri ours =
                uri.contains(ORIGINAL) ? SipUri.parse(uri).filter(own::contain).orElse(null) : null;
        return ours == null
                ? Optional.empty()
                : FlowToken.in(ours, PREFIX)
                        .filter(token -> !signedOnly
                                || key.get()
                                        .verifies(
                                                ours.parameter(PREFIX + RouteSet.SIGNATURE),
                                                SIGNED,
                                                token.parameters(PREFIX),
                                                ours.parameter(ORIGINAL)));
    }

    /** Returns the URI that the phone wrote; one that we did not write is returned as it is. */
    static String original(String uri) {
        Matcher parts = URI.matcher(uri);
        String encoded =
                SipUri.parse(uri).map(parsed -> parsed.parameter(ORIGINAL)).orElse("");
        boolean hexadecimal = encoded.length() % 2 == 0 && encoded.chars().allMatch(HexFormat::isHexDigit);
        Matcher host = HOST.matcher(hexadecimal ? new String(HexFormat.of().parseHex(encoded), ISO_8859_1) : "");
        if (!parts.matches() || !host.matches()) {
            return uri;
        }
        String parameters = OUR_TRANSPORT.matcher(parts.group(4)).replaceAll("");
        parameters =
                OURS.matcher(HIDDEN_ROUTING.matcher(parameters).replaceAll(";")).replaceAll("");
        return host.group(1) + Objects.toString(parts.group(2), "") + host.group(2) + parameters + parts.group(5);
    }

    private String throughProxy(String uri, FlowToken token, boolean signed, Destination to) {
        Matcher parts = URI.matcher(original(uri));
        if (!parts.matches() || !HOST.matcher(parts.group(1) + parts.group(3)).matches()) {
            return uri;
        }
        String encoded = HexFormat.of().formatHex((parts.group(1) + parts.group(3)).getBytes(ISO_8859_1));
        String phones =
                ROUTING.matcher(OURS.matcher(parts.group(4)).replaceAll("")).replaceAll(";" + PREFIX);
        String ours = token.parameters(PREFIX);
        return own.contact(to.flow(), SipUri.isSecure(uri), Objects.toString(parts.group(2), ""))
                + phones + ";" + ORIGINAL + "=" + encoded + ours
                + (signed ? ";" + PREFIX + RouteSet.SIGNATURE + "=" + key.get().sign(SIGNED, ours, encoded) : "")
                + parts.group(5);
    }

    private boolean needsProxy(ReceivedRequest arrival, String contact, boolean register, Destination to) {
        SipUri uri = SipUri.parse(contact).orElse(null);
        if (tokenIn(contact, false).isPresent()) {
            // The sender has written a token itself, which may name another phone's flow.
            return true;
        }
        // A GRUU leads to the phone through its registrar (RFC 5627).
        if (uri == null || !arrival.direct() || uri.has("gr")) {
            return false;
        }
        if (arrival.isBehindNat(uri)) {
            return true;
        }
        Flow source = arrival.back();
        boolean namesSource =
                IpAddresses.tryParse(uri.host()).filter(source.host()::equals).isPresent();
        if (source.isStream() || !namesSource) {
            return register && source.isStream();
        }
        return uri.port() != source.port() || (register && mayBeUnreachable(source, to));
    }

    /**
     * A phone that has learnt its NAT's public address shows no sign of that NAT, which still lets in only the proxy.
     */
    private static boolean mayBeUnreachable(Flow phone, Destination registrar) {
        Scope scope = Scope.of(phone.host());
        return scope == Scope.PUBLIC
                || scope.compareTo(Scope.of(registrar.flow().host())) > 0;
    }

    private static void replace(Message message, UnaryOperator<String> change) {
        List<String> values = message.values("contact");
        boolean changed = false;
        for (int i = 0; i < values.size(); i++) {
            NameAddress contact = NameAddress.of(values.get(i));
            String uri = change.apply(contact.uri());
            if (!uri.equals(contact.uri())) {
                values.set(i, contact.with(uri));
                changed = true;
            }
        }
        if (changed) {
            message.set("Contact", values);
        }
    }
}
