package org.lisdiscovery.sip.jain;

import java.util.Optional;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.sip.jain.internal.Unamended;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A request that is ready to be sent. Keep it, for example as the transaction's application data, until the final
 * response.
 */
@ProviderType
public interface OutgoingRequest {
    /** Returns a request that goes as it is, so that the same code sends it while the service is away. */
    static OutgoingRequest unchanged(Request request) {
        return new Unamended(request, Optional.empty());
    }

    /**
     * Returns the request to send, which is yours to change: a copy with location, or the original itself if nothing
     * was added. Its body may be binary; the stack sends it intact, but {@code toString()} does not show it so.
     */
    Request request();

    /** Returns why the request got this location, or none. Empty if it is no emergency call. */
    Optional<Report> report();

    /**
     * Decides what follows a failure response. One that the added location may have caused must not reach the caller
     * (RFC 6442 §4.3). Show it provisional responses too: a next hop that has rung is not offered less.
     *
     * <p>The new request is made from the original, so repeat any changes that you made to {@link #request()}. For an
     * originator or B2BUA it has a new branch and the next CSeq number (RFC 3261 §8.1.3.5). A proxy adds its Via, with a
     * new branch, as it did before.
     *
     * @param response any response to {@link #request()}
     * @return a request with less or no location, to send in a new client transaction; or nothing, if the response is
     *     to be handled like any other
     */
    Optional<OutgoingRequest> afterRefusal(Response response);
}
