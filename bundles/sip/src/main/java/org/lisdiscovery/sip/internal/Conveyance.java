package org.lisdiscovery.sip.internal;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.api.Location;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.sip.internal.SipConfiguration.Convey;

/** The forms in which a location goes on a request: by value, by reference, both or neither. */
record Conveyance(Optional<Attachment> value, Optional<URI> reference) {
    static final Conveyance NONE = new Conveyance(Optional.empty(), Optional.empty());
    static final String STEP = "convey";

    /**
     * Chooses the forms, and tells the report. If the one that is wanted cannot be had the other is sent, since the
     * answering point needs a location more than the operator needs a form.
     */
    static Conveyance choose(Call call, Location location, Report.Builder report) {
        Convey setting = call.settings().convey();
        Convey wanted = setting != Convey.AUTO ? setting : call.role() == Role.PROXY ? Convey.REFERENCE : Convey.BOTH;
        Optional<URI> reference = call.usableUri(location);
        Optional<Attachment> value = Optional.empty();
        if (reference.isEmpty() && location.reference().isPresent()) {
            report.step(skipped("reference", "the location URIs expire too soon, or are unfit for a SIP header"));
        }
        if (wanted != Convey.REFERENCE || reference.isEmpty()) {
            value = location.value().flatMap(pidf -> attach(call, pidf, reference.isPresent(), report));
        }
        Conveyance chosen =
                new Conveyance(value, wanted == Convey.VALUE && value.isPresent() ? Optional.empty() : reference);
        report.step(chosen.explain(setting));
        return chosen;
    }

    boolean isEmpty() {
        return value.isEmpty() && reference.isEmpty();
    }

    /** Returns the URIs for the Geolocation header. The value is first, as it needs no further request. */
    List<String> uris() {
        return Stream.concat(
                        value.map(attachment -> "cid:" + attachment.contentId()).stream(),
                        reference.map(URI::toASCIIString).stream())
                .toList();
    }

    /** Names the forms, and shows nothing of the location. */
    @Override
    public String toString() {
        if (value.isPresent()) {
            return reference.isPresent() ? "value and reference" : "value";
        }
        return reference.isPresent() ? "reference" : "none";
    }

    private static Optional<Attachment> attach(
            Call call, Location.Value pidf, boolean hasReference, Report.Builder report) {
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
            case REFERENCE -> reference.isPresent();
            case BOTH -> value.isPresent() && reference.isPresent();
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
