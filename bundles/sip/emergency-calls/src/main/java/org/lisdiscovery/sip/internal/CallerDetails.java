package org.lisdiscovery.sip.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.lisdiscovery.api.MacAddress;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Target.User;
import org.lisdiscovery.api.Target.User.Proof;
import org.lisdiscovery.common.sip.HeaderValue;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.sip.internal.message.Headers;

/** Reads what a request says about its caller besides the address: the user, and the phone's access network. */
final class CallerDetails {
    /** A longer user is cut, since it becomes part of a cache key. */
    static final int MAX_USER_LENGTH = 256;

    private static final List<MacAddress> PLACEHOLDERS =
            List.of(MacAddress.parse("000000000000"), MacAddress.parse("ffffffffffff"));

    private CallerDetails() {}

    /**
     * Returns the caller with its details.
     *
     * @param trusted whether the request came from a trusted hop, whose assertion alone counts (RFC 3325 §5)
     * @param registered whether a user has registered from where the caller is
     */
    static Target add(Target caller, Headers headers, boolean trusted, Predicate<String> registered) {
        Target target = (trusted ? asserted(headers) : Optional.<User>empty())
                .or(() -> from(headers, registered))
                .map(caller::withUser)
                .orElse(caller);
        // RFC 7315 §4.4. The values are the phone's own claims, also when a trusted hop passes them on.
        List<HeaderValue> networks = headers.fields("P-Access-Network-Info");
        if (networks.isEmpty()) {
            return target;
        }
        target = only(networks, "i-wlan-node-id").map(target::withAccessPoint).orElse(target);
        return only(networks, "eth-location").map(target::withMac).orElse(target);
    }

    /** Returns the address of record that a trusted hop asserts, or else the one in From. */
    static String identity(Headers headers, boolean trusted) {
        return (trusted ? asserted(headers) : Optional.<User>empty())
                .map(User::uri)
                .orElseGet(() -> addressIn(headers, "From"));
    }

    /** Returns the address of record in a header such as From, or an empty string. */
    static String addressIn(Headers headers, String name) {
        List<HeaderValue> fields = headers.fields(name);
        return fields.isEmpty() ? "" : addressIn(fields.get(0));
    }

    private static String addressIn(HeaderValue field) {
        return NameAddress.of(field.text()).addressOfRecord();
    }

    /** RFC 3325 §9.1 allows one SIP URI and one tel URI. Of any more, one is the phone's own. */
    private static Optional<User> asserted(Headers headers) {
        List<String> uris = headers.fields("P-Asserted-Identity").stream()
                .map(CallerDetails::addressIn)
                .distinct()
                .toList();
        boolean wellFormed = uris.size() == 1
                || (uris.size() == 2
                        && uris.get(0).startsWith("tel:") != uris.get(1).startsWith("tel:"));
        return wellFormed && !uris.get(0).isEmpty() && uris.get(0).length() <= MAX_USER_LENGTH
                ? Optional.of(new User(uris.get(0), Proof.ASSERTED))
                : Optional.empty();
    }

    /** From is never an assertion: a proxy passes the phone's own on, and a PBX may write its trunk's. */
    private static Optional<User> from(Headers headers, Predicate<String> registered) {
        String uri = addressIn(headers, "From");
        return uri.isEmpty()
                ? Optional.empty()
                : Optional.of(new User(
                        uri.substring(0, Math.min(uri.length(), MAX_USER_LENGTH)),
                        registered.test(uri) ? Proof.REGISTERED : Proof.NONE));
    }

    /** Returns the address in a parameter, unless the request names several. */
    private static Optional<MacAddress> only(List<HeaderValue> networks, String parameter) {
        List<MacAddress> found = new ArrayList<>();
        networks.forEach(
                network -> network.values(parameter).forEach(text -> mac(text).ifPresent(found::add)));
        found.removeAll(PLACEHOLDERS);
        return found.stream().distinct().count() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private static Optional<MacAddress> mac(String text) {
        try {
            return Optional.of(MacAddress.parse(text.strip()));
        } catch (IllegalArgumentException e) {
            // An eth-location may be any text that names a line.
            return Optional.empty();
        }
    }
}
