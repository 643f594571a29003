package org.lisdiscovery.sip.jain;

import java.time.Duration;
import java.util.concurrent.CompletionStage;
import javax.sip.address.AddressFactory;
import javax.sip.header.HeaderFactory;
import javax.sip.message.Request;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.sip.jain.internal.JainAdapter;
import org.lisdiscovery.sip.jain.internal.PacketSource;
import org.osgi.annotation.versioning.ProviderType;

/**
 * {@link EmergencyCalls} for JAIN-SIP requests. No method blocks or throws. Thread-safe.
 *
 * <pre>{@code
 * calls.locate(invite, Role.ORIGINATOR, Target.thisHost())
 *         .thenAcceptAsync(outgoing -> send(outgoing), sipExecutor);
 * }</pre>
 *
 * <p>In OSGi this is a service, which is there while {@link EmergencyCalls} is. Reference it as optional and dynamic,
 * and send {@link OutgoingRequest#unchanged} while it is away. Elsewhere, use {@link #of}.
 *
 * <p>It works on the application's own stack: new headers come from the factories of {@link
 * javax.sip.SipFactory#getInstance()}, or from those given to {@link #withFactories}.
 */
@ProviderType
public interface JainEmergencyCalls {
    /** Returns an instance that leaves every decision to {@code calls}. It holds nothing that needs closing. */
    static JainEmergencyCalls of(EmergencyCalls calls) {
        return new JainAdapter(calls);
    }

    /**
     * Returns the source of the packet that brought a request. JAIN-SIP has no reliable method for that: a caller can
     * write {@code received} and {@code rport} itself, and over UDP the reference implementation's {@code
     * getRemotePort()} is the port in the Via.
     *
     * <p>This works with the reference implementation and its forks. With another stack, or for a request that was not
     * received, it logs a warning and gives the address 0.0.0.0, for which nobody is looked up.
     *
     * @param received the request of a {@link javax.sip.RequestEvent}, not a copy of it
     */
    static Target sourceOf(Request received) {
        return PacketSource.of(received);
    }

    /** Returns an instance that uses these factories, for a stack that {@link javax.sip.SipFactory} does not know. */
    JainEmergencyCalls withFactories(HeaderFactory headers, AddressFactory addresses);

    /**
     * Adds the caller's location to a copy of an emergency request. Call it before a client transaction is made.
     *
     * <p>For any other request the stage is already complete. Otherwise it completes within the deadline, on one of the
     * suite's threads, so move to a thread of your own before anything that may block, as sending does. It never
     * completes exceptionally: whatever goes wrong, it yields the original.
     *
     * <p>The copy may have another URI in From. {@link org.lisdiscovery.api.sip.Amendment} says what a proxy must do then.
     *
     * @param request is never changed, and you should not change it before the stage completes. A proxy gives it after
     *     taking off its own Route and before adding its own Via; the other roles give the request that they would send.
     * @param source the {@linkplain #sourceOf source} of the caller's request, or {@link Target#thisHost()} for a call
     *     that starts here. A B2BUA behind a load balancer names the caller itself, since its request has none of the
     *     caller's Via headers.
     */
    CompletionStage<OutgoingRequest> locate(Request request, Role role, Target source);

    /** Tells that a REGISTER from {@code source} succeeded, so that its LIS is discovered ahead of a call. */
    void registered(Request register, Target source);

    /** The same with the lifetime that the registrar {@code granted}, for which the user then counts as verified. */
    void registered(Request register, Target source, Duration granted);
}
