package org.lisdiscovery.sip.internal;

import java.net.URI;
import java.time.Clock;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.common.sip.DialPlan;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.sip.internal.message.Entity;
import org.lisdiscovery.spi.LocationPublisher;

/**
 * One emergency request, with the settings that were in force when it came.
 *
 * @param service the URN of the service that it is for
 * @param dialled whether its Request-URI is a dial string, and not that URN
 * @param testNumber whether that is one of {@code test.dial.strings}, which only the next hop knows how to answer
 * @param relayed whether it came from a trusted hop
 */
record EmergencyRequest(
        String method,
        String requestUri,
        Entity request,
        Role role,
        Caller caller,
        ExistingLocation existing,
        String service,
        boolean dialled,
        boolean testNumber,
        boolean relayed,
        SipSettings settings,
        Optional<LocationPublisher> publisher,
        RefusalMemory refusalMemory,
        Clock clock) {
    static final String SOS = "urn:service:sos";

    private static final Pattern AUTH_INT = Pattern.compile("(?i)[\\s,]qop\\s*=\\s*\"?auth-int");

    static EmergencyRequest of(
            SipRequest invite,
            Role role,
            Target source,
            SipSettings settings,
            Optional<LocationPublisher> publisher,
            Pidfs pidfs,
            RefusalMemory refusalMemory,
            Registrations registrations,
            Clock clock) {
        Entity request = Entity.of(invite);
        // RFC 8787 applies inside a trust domain (§3). Setting loc.src says that this server is in one.
        boolean entersTrustDomain = settings.locSrc().isPresent()
                && role != Role.ORIGINATOR
                && !source.isThisHost()
                && !settings.trustedHops().contains(source);
        String service = service(invite, source, settings.dialPlan(), settings.trustedHops())
                .orElse(SOS);
        return new EmergencyRequest(
                invite.method(),
                invite.requestUri(),
                request,
                role,
                settings.trustedHops().caller(request.headers(), source, registrations),
                new ExistingLocation(request, entersTrustDomain, pidfs),
                service,
                settings.dialPlan().dialledService(invite.requestUri()).isPresent(),
                DialPlan.isTest(service)
                        && settings.testNumbers()
                                .dialledService(invite.requestUri())
                                .isPresent(),
                settings.trustedHops().contains(source),
                settings,
                publisher,
                refusalMemory,
                clock);
    }

    /** Returns the URN of the service that a request is for, if it is a new emergency request. */
    static Optional<String> service(SipRequest request, Target source, DialPlan dialPlan, TrustedHops trustedHops) {
        String to = "";
        for (Header header : request.headers()) {
            String name = header.name().strip();
            if (name.equalsIgnoreCase("To") || name.equalsIgnoreCase("t")) {
                to = header.value();
                break;
            }
        }
        return dialPlan.service(request.method(), request.requestUri(), to, trustedHops.contains(source));
    }

    /** Returns whether a change to the body would make the request's credentials wrong (RFC 3261 §22.4). */
    boolean hasSignedBody() {
        return Stream.of("Authorization", "Proxy-Authorization")
                .flatMap(name -> request.headers().lines(name).stream())
                .anyMatch(credentials -> AUTH_INT.matcher(credentials).find());
    }

    /** Returns whether the request has a location of its own, and is to get no other. */
    boolean keepsOwnLocation() {
        return !settings.addToExisting() && existing.isUsable();
    }

    /** Returns the URN that is to replace its dial string, if it has one, and tells the report. */
    Optional<String> rewrite(Report.Builder report) {
        if (!dialled || testNumber) {
            return Optional.empty();
        }
        report.step(new Step("rewrite", service, Step.Status.OK, "replaces the dial string"));
        return Optional.of(service);
    }

    Optional<URI> usableUri(Location location) {
        return location.reference().flatMap(this::usableUri);
    }

    Optional<URI> usableUri(Location.Reference reference) {
        return LocationUris.best(reference, clock.instant().plus(settings.minUriValidity()));
    }
}
