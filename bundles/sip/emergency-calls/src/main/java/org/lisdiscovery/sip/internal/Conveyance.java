package org.lisdiscovery.sip.internal;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.sip.internal.SipConfiguration.Convey;

/**
 * The forms in which a location goes on a request: by value, by reference, both or neither.
 *
 * @param id the carrier's own reference to the place, as it is written in Geolocation; it stands in for a URI
 * @param fallback the form to try if these forms are refused
 */
record Conveyance(Optional<Attachment> value, Optional<URI> reference, Optional<String> id, Fallback fallback) {
    static final Conveyance NONE = new Conveyance(Optional.empty(), Optional.empty(), Fallback.NOTHING);
    static final String STEP = Step.CONVEY;

    private static final int BAD_LOCATION = 424;

    Conveyance(Optional<Attachment> value, Optional<URI> reference, Fallback fallback) {
        this(value, reference, Optional.empty(), fallback);
    }

    enum Fallback {
        REFERENCE,
        VALUE,
        NOTHING
    }

    /**
     * Chooses the forms, and tells the report. If the configured form is not available the other form is sent, since the
     * answering point needs a location more than the operator needs a form.
     */
    static Conveyance choose(EmergencyRequest call, Report lookup, Location location, Report.Builder report) {
        Convey setting = call.settings().convey();
        Optional<String> id = lookup.place().flatMap(call.settings().trunk()::geolocation);
        if (id.isEmpty() && lookup.place().flatMap(Place::locationId).isPresent()) {
            report.step(skipped("reference", "the place's location id is not sent: location.id.template is empty"));
        }
        Conveyance chosen = id.isPresent() && setting != Convey.VALUE
                ? byId(id, setting == Convey.BOTH ? attach(call, location, true, report) : Optional.empty())
                : byLocation(call, setting == Convey.AUTO ? usual(call, lookup) : setting, location, report);
        report.step(chosen.explain(setting));
        return chosen;
    }

    /** The places file is for trunks, and no retail trunk that we know of fetches a customer's URI. */
    private static Convey usual(EmergencyRequest call, Report lookup) {
        if (lookup.place().isPresent()
                && lookup.source().filter("places"::equals).isPresent()) {
            return Convey.VALUE;
        }
        return call.role() == Role.PROXY ? Convey.REFERENCE : Convey.BOTH;
    }

    private static Conveyance byId(Optional<String> id, Optional<Attachment> value) {
        return new Conveyance(value, Optional.empty(), id, value.isPresent() ? Fallback.REFERENCE : Fallback.VALUE);
    }

    private static Conveyance byLocation(
            EmergencyRequest call, Convey wanted, Location location, Report.Builder report) {
        Optional<URI> reference = call.usableUri(location);
        Optional<Attachment> value = Optional.empty();
        if (reference.isEmpty() && location.reference().isPresent()) {
            report.step(skipped("reference", "the location URIs expire too soon, or are unfit for a SIP header"));
        }
        boolean ours = reference.isEmpty();
        if (ours && wanted != Convey.VALUE) {
            reference = Publishing.publish(call, location, report);
        }
        if (wanted != Convey.REFERENCE || reference.isEmpty()) {
            value = attach(call, location, reference.isPresent(), report);
        }
        if (wanted == Convey.VALUE) {
            reference = value.isPresent() ? Optional.empty() : anyReference(call, location, report);
        }
        // The answering point may be unable to reach a URI of our own, so the value is kept as a fallback.
        Fallback fallback = value.isPresent() ? Fallback.REFERENCE : ours ? Fallback.VALUE : Fallback.NOTHING;
        return new Conveyance(value, reference, fallback);
    }

    /** Returns the forms to send after a refusal. They have no further fallback. */
    Conveyance afterRefusal(int statusCode, EmergencyRequest call, Location location, Report.Builder report) {
        if (fallback == Fallback.REFERENCE) {
            Optional<URI> uri = id.isPresent() ? reference : reference.or(() -> anyReference(call, location, report));
            return new Conveyance(Optional.empty(), uri, id, Fallback.NOTHING);
        }
        return fallback == Fallback.VALUE && statusCode == BAD_LOCATION
                ? new Conveyance(attach(call, location, false, report), Optional.empty(), Fallback.NOTHING)
                : NONE;
    }

    boolean isEmpty() {
        return value.isEmpty() && !refers();
    }

    /** Returns the Geolocation header, with parameters on each URI. The value is first, as it needs no further request. */
    String header(String parameters) {
        List<String> items = new ArrayList<>();
        value.ifPresent(attachment -> items.add("<cid:" + attachment.contentId() + ">" + parameters));
        reference.ifPresent(uri -> items.add("<" + uri.toASCIIString() + ">" + parameters));
        id.ifPresent(text -> items.add(text.startsWith("<") ? text + parameters : text));
        return String.join(", ", items);
    }

    /** Names the forms, and shows nothing of the location. */
    @Override
    public String toString() {
        if (value.isPresent()) {
            return refers() ? "value and reference" : "value";
        }
        return refers() ? "reference" : "none";
    }

    private boolean refers() {
        return reference.isPresent() || id.isPresent();
    }

    private static Optional<URI> anyReference(EmergencyRequest call, Location location, Report.Builder report) {
        return call.usableUri(location).or(() -> Publishing.publish(call, location, report));
    }

    private static Optional<Attachment> attach(
            EmergencyRequest call, Location location, boolean hasReference, Report.Builder report) {
        Location.Value pidf = location.value().orElse(null);
        if (pidf == null) {
            return Optional.empty();
        }
        if (call.hasSignedBody()) {
            report.step(skipped("value", "the request's credentials cover its body (qop=auth-int)"));
            return Optional.empty();
        }
        Optional<Attachment> attachment = Attachment.of(call.request(), call.role(), pidf.pidf());
        if (attachment.isEmpty()) {
            report.step(skipped("value", "a header refers to the body by its Content-ID, which a proxy may not move"));
        } else if (attachment.get().lastResort()) {
            if (hasReference) {
                report.step(skipped("value", "the request's body is malformed, and is left alone"));
                return Optional.empty();
            }
            report.step(
                    new Step(STEP, "value", Status.WARNING, "the request's body is malformed; it is wrapped whole"));
        }
        return attachment;
    }

    private Step explain(Convey setting) {
        if (isEmpty()) {
            return new Step(STEP, toString(), Status.FAILED, "the location is in no form that this request can carry");
        }
        boolean asSet = switch (setting) {
            case AUTO -> true;
            case VALUE -> value.isPresent();
            case REFERENCE -> refers();
            case BOTH -> value.isPresent() && refers();
        };
        return asSet
                ? new Step(STEP, toString(), Status.OK, "added by " + this)
                : new Step(
                        STEP,
                        toString(),
                        Status.WARNING,
                        "added by " + this + ": what convey asks for is not available");
    }

    private static Step skipped(String form, String why) {
        return new Step(STEP, form, Status.SKIPPED, why);
    }
}
