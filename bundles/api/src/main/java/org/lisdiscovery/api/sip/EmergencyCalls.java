package org.lisdiscovery.api.sip;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.lisdiscovery.api.Target;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service that recognises emergency calls and decides how they carry their caller's location (RFC 6442, RFC 6881).
 * No method blocks or throws. Thread-safe.
 */
@ProviderType
public interface EmergencyCalls {
    /** Returns whether a Request-URI is an emergency service URN or dial string. Cheap enough for every call. */
    boolean isEmergency(String requestUri);

    /**
     * Returns whether a request is a new emergency request: an INVITE outside a dialog to such a Request-URI, a MESSAGE
     * to an emergency URN, or either from a trusted hop with that URN in To. Of the request, only the method, the
     * Request-URI and the To header are read.
     */
    default boolean isEmergency(SipRequest request, Target source) {
        return request.method().equals("INVITE") && isEmergency(request.requestUri());
    }

    /**
     * Finds the location and says how to add it. For anything but a new emergency request, the stage is
     * already complete and the amendment empty. Otherwise it completes within the deadline, on one of the suite's
     * threads, and never exceptionally: whatever goes wrong, the call goes on.
     *
     * @param source the source of the packet that brought the request, or {@link Target#thisHost()} for a call that
     *     starts here. If it is a trusted hop, the caller is taken from the Via of the hop before it, or from
     *     the configured {@code caller.header}.
     */
    CompletionStage<Amendment> locate(SipRequest request, Role role, Target source);

    /** The same for a request that has already {@code waited} in the server's queues, which counts against the deadline. */
    default CompletionStage<Amendment> locate(SipRequest request, Role role, Target source, Duration waited) {
        return locate(request, role, source);
    }

    /** Returns what {@link #locate} would, for a request that will not be sent. It is logged, but no listener is told. */
    default CompletionStage<Amendment> dryRun(SipRequest request, Role role, Target source) {
        return CompletableFuture.failedFuture(new UnsupportedOperationException("this service has no dry run"));
    }

    /**
     * Tells of an emergency request that the server has sent on as it came, without waiting for {@link #locate}, so that
     * the listeners still hear of it.
     *
     * @param why the reason for the report, such as an overload
     */
    default void passed(SipRequest request, Target source, String why) {}

    /** Tells that a REGISTER from {@code source} succeeded, so that its LIS is discovered ahead of a call. */
    void registered(SipRequest register, Target source);

    /**
     * The same with the lifetime that the registrar {@code granted}, or zero for a removal. For that long, the user counts
     * as {@linkplain Target.User#verified() verified} in calls from the same address, port and transport.
     */
    default void registered(SipRequest register, Target source, Duration granted) {
        registered(register, source);
    }

    /** Returns a stage that completes once a first emergency call would be served as quickly as later ones. */
    CompletionStage<Void> ready();
}
