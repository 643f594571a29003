package org.lisdiscovery.api.sip;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What to change in a request before it is sent. Immutable. Apply the parts in the order of the methods here, to a copy:
 * the original is needed again if the request is {@linkplain #afterRefusal refused}.
 *
 * <p>With {@code callback.headers = both}, From is among the headers that are replaced: it gets another URI and keeps
 * its tag. A user agent or a B2BUA takes that as its own in the dialog. A proxy must record-route, and hide the change:
 * the old URI goes back into each response to the caller and into To of the callee's requests, and the new one into the
 * caller's ACK, CANCEL and later requests and into To of its responses. A proxy that cannot must leave that key alone.
 */
@ProviderType
public interface Amendment {
    /** Returns the new Request-URI, if it changes. */
    Optional<String> requestUri();

    /** Returns the long names of the headers to take away, with all their lines, compact ones too. */
    List<String> headersToRemove();

    /** Returns the headers to add, each after any others of its name. */
    List<Header> headersToAdd();

    /** Returns the body that replaces the old one, if it changes. Set Content-Type and Content-Length from it. */
    Optional<Body> body();

    /**
     * Returns why the request got this location, or none. Empty if it is no emergency call.
     *
     * <p>The outcome is the lookup's: a location beside any outcome but {@code LOCATED} is the operator's default. The
     * subject of the last {@code convey} step is {@code value}, {@code reference}, {@code value and reference} or
     * {@code none}. If the caller's address is unknown, the target is the address 0.0.0.0. A route is
     * added to the request only if there is a {@code route} step too.
     */
    Optional<Report> report();

    /** Returns the number that is to lead back to this caller. A test call has none. */
    default Optional<CallbackNumber> callback() {
        return Optional.empty();
    }

    /**
     * Decides what follows a failure response. Our addition may have caused any but a challenge, a redirect, busy,
     * declined or cancelled, and must not cost the call (RFC 6442 §4.3). Each answer takes something back, until the
     * request is as it came. A server with several next hops tries the others first, each with its own amendment.
     *
     * <p>Show it challenges too: the caller's next request then starts without what has been refused already. For a
     * request that got no response at all, give 408.
     *
     * @param statusCode the final response to the amended request
     * @return a smaller amendment to apply to the original and send in a new transaction; or nothing, if the response
     *     is to be handled like any other
     */
    Optional<Amendment> afterRefusal(int statusCode);

    /**
     * The same for a server that knows whether the next hop {@code rang}, with a provisional response above 100. A hop
     * that has rung has accepted the request, and is not offered less.
     */
    default Optional<Amendment> afterRefusal(int statusCode, boolean rang) {
        return rang ? Optional.empty() : afterRefusal(statusCode);
    }

    /**
     * Returns the same changes, with one more step in the {@linkplain #report report}, and writes that step to the
     * call's log. It is for what only the server knows, such as a next hop that failed.
     */
    default Amendment noting(Step step) {
        return this;
    }

    /**
     * Returns the request with these changes made, for a server that writes its messages from the neutral form. Those
     * Content-Type and Content-Length headers that it has go when the body changes: write them from the body.
     */
    default SipRequest applyTo(SipRequest original) {
        Set<String> removed = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        removed.addAll(headersToRemove());
        body().ifPresent(changed -> removed.addAll(List.of("Content-Type", "c", "Content-Length", "l")));
        // Of the other headers that are ever removed, only these two have a compact form.
        if (removed.contains("Content-Encoding")) {
            removed.add("e");
        }
        if (removed.contains("From")) {
            removed.add("f");
        }
        List<Header> headers = new ArrayList<>(original.headers());
        headers.removeIf(header -> removed.contains(header.name().strip()));
        headers.addAll(headersToAdd());
        return new SipRequest(
                original.method(), requestUri().orElse(original.requestUri()), headers, body().or(original::body));
    }

    /** Returns whether the request stays as it is. */
    default boolean isEmpty() {
        return requestUri().isEmpty()
                && headersToRemove().isEmpty()
                && headersToAdd().isEmpty()
                && body().isEmpty();
    }
}
