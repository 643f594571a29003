package org.lisdiscovery.sip.internal;

import java.net.URI;
import java.time.Clock;
import java.util.Optional;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;
import org.lisdiscovery.common.reference.LocationPublisher;
import org.lisdiscovery.sip.internal.message.Entity;

/**
 * One emergency INVITE, with the settings that were in force when it came.
 *
 * @param service the URN of the service that it is for
 * @param dialled whether its Request-URI is a dial string, and not that URN
 */
record Call(
        Entity request,
        Role role,
        Caller caller,
        ExistingLocation existing,
        String service,
        boolean dialled,
        SipSettings settings,
        Optional<LocationPublisher> publisher,
        Clock clock) {

    static Call of(
            SipRequest invite,
            Role role,
            Target source,
            SipSettings settings,
            Optional<LocationPublisher> publisher,
            Clock clock) {
        Entity request = Entity.of(invite);
        // RFC 8787 is for trust domains (§3); an operator who names this server in loc-src has one.
        boolean entersTrustDomain = settings.locSrc().isPresent()
                && role != Role.ORIGINATOR
                && !source.isThisHost()
                && !settings.trustedHops().contains(source);
        Optional<String> dialled = settings.recognizer().dialledService(invite.requestUri());
        return new Call(
                request,
                role,
                settings.trustedHops().caller(request.headers(), source),
                new ExistingLocation(request, entersTrustDomain),
                dialled.orElseGet(() -> Recognizer.namedService(invite.requestUri())),
                dialled.isPresent(),
                settings,
                publisher,
                clock);
    }

    /** Returns whether the request has a location of its own, and is to get no other. */
    boolean keepsOwnLocation() {
        return !settings.addToExisting() && existing.isUsable();
    }

    /** Returns the URN that is to replace its dial string, if it has one, and tells the report. */
    Optional<String> rewrite(Report.Builder report) {
        if (!dialled) {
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
