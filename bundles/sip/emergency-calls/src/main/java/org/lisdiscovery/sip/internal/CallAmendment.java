package org.lisdiscovery.sip.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.CallbackNumber;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.common.sip.DialPlan;
import org.lisdiscovery.common.sip.HeaderValue;
import org.lisdiscovery.common.sip.SipStatus;
import org.lisdiscovery.sip.internal.message.Headers;

/** The changes to one emergency request. Each refusal takes one of them back, so there are eight retries at most. */
final class CallAmendment implements Amendment {
    private static final String ROUTING = "Geolocation-Routing";
    private static final String SUPPORTED = "Supported";

    private final EmergencyRequest call;
    private final Additions additions;
    private final Report report;
    private final List<Integer> refusals;
    private final List<String> headersToRemove = new ArrayList<>();
    private final List<Header> headersToAdd = new ArrayList<>();

    CallAmendment(EmergencyRequest call, Additions additions, Report report, List<Integer> refusals) {
        this.call = call;
        this.additions = additions;
        this.report = report;
        this.refusals = refusals;
        (additions.alone() ? Optional.of(List.<Header>of()) : call.existing().corrected()).ifPresent(lines -> {
            headersToRemove.add(ExistingLocation.HEADER);
            headersToAdd.addAll(lines);
        });
        if (!conveyance().isEmpty()) {
            addLocationHeaders();
        }
        conveyance().value().ifPresent(attachment -> {
            headersToRemove.addAll(attachment.headersToRemove());
            headersToAdd.addAll(attachment.headersToAdd());
        });
        additions.route().ifPresent(headersToAdd::add);
        if (!additions.trunk().isEmpty()) {
            headersToRemove.addAll(additions.trunk().toRemove(call.request().headers()));
            headersToAdd.addAll(additions.trunk().toAdd());
        }
    }

    EmergencyRequest call() {
        return call;
    }

    Conveyance conveyance() {
        return additions.conveyance();
    }

    boolean isRouted() {
        return additions.route().isPresent();
    }

    /** Returns this without what was refused before the challenge that the request answers. */
    CallAmendment resumed() {
        CallAmendment current = this;
        for (int status : call.refusalMemory().take(call)) {
            current = current.smaller(status).orElse(current);
        }
        return current;
    }

    /** Returns this amendment with the result of routing. A routed call also gets the service URN (RFC 6881 SP-33). */
    CallAmendment routed(Optional<Route> found, List<Step> steps, Duration waited) {
        Optional<Header> header = found.map(Route::uri).flatMap(RouteHeader::of);
        Report.Builder reasons = report.toBuilder()
                .route(header.isPresent() ? found.get() : null)
                .steps(steps)
                .elapsed(waited);
        if (found.isPresent() && header.isEmpty()) {
            reasons.step(
                    new Step(CallRouting.STEP, call.service(), Status.FAILED, "its URI is unfit for a Route header"));
        }
        Optional<String> uri = header.isPresent() ? requestUri().or(() -> call.rewrite(reasons)) : requestUri();
        return new CallAmendment(
                call, new Additions(conveyance(), uri, header, false, additions.trunk()), reasons.build(), refusals);
    }

    @Override
    public Optional<String> requestUri() {
        return additions.requestUri();
    }

    @Override
    public List<String> headersToRemove() {
        return List.copyOf(headersToRemove);
    }

    @Override
    public List<Header> headersToAdd() {
        return List.copyOf(headersToAdd);
    }

    @Override
    public Optional<Body> body() {
        return conveyance().value().map(Attachment::body);
    }

    @Override
    public Optional<Report> report() {
        return Optional.of(report);
    }

    @Override
    public Optional<CallbackNumber> callback() {
        Duration lifetime = call.settings().trunk().callbackLifetime();
        return report.place()
                .flatMap(Place::callback)
                .filter(number ->
                        call.method().equals("INVITE") && !DialPlan.isTest(call.service()) && !lifetime.isZero())
                .map(number -> new CallbackNumber(
                        number,
                        lifetime,
                        call.caller()
                                .target()
                                .user()
                                .filter(user -> call.relayed())
                                .map(Target.User::uri)));
    }

    @Override
    public Optional<Amendment> afterRefusal(int statusCode) {
        if (SipStatus.isChallenge(statusCode)) {
            call.refusalMemory().remember(call, refusals);
        }
        return SipStatus.isWorthRetrying(statusCode)
                ? smaller(statusCode).map(Amendment.class::cast)
                : Optional.empty();
    }

    @Override
    public Amendment noting(Step step) {
        CallLog.refused(call, step.step() + " " + step.subject() + ": " + step.result());
        return new CallAmendment(call, additions, report.toBuilder().step(step).build(), refusals);
    }

    @Override
    public String toString() {
        return report + ", conveyed: " + conveyance();
    }

    private Optional<CallAmendment> smaller(int statusCode) {
        return additions.afterRefusal(statusCode, call, report).map(retry -> {
            String result = "refused with " + statusCode + "; sent again " + retry.how();
            CallLog.refused(call, result);
            Step step = new Step(Conveyance.STEP, retry.additions().conveyance().toString(), Status.WARNING, result);
            return new CallAmendment(
                    call,
                    retry.additions(),
                    retry.report().toBuilder().step(step).build(),
                    Stream.concat(refusals.stream(), Stream.of(statusCode)).toList());
        });
    }

    private void addLocationHeaders() {
        Conveyance conveyance = conveyance();
        Headers received = call.request().headers();
        String source = call.settings()
                .locSrc()
                .filter(name -> call.role() != Role.ORIGINATOR)
                .map(name -> ";loc-src=" + name)
                .orElse("");
        headersToAdd.add(new Header(ExistingLocation.HEADER, conveyance.header(source)));
        // Beside somebody else's location, a missing header is their "no" (RFC 6442 §4.2.1).
        if (!call.existing().isUsable() && received.lines(ROUTING).stream().noneMatch(CallAmendment::isYesOrNo)) {
            received.first(ROUTING).ifPresent(nonsense -> headersToRemove.add(ROUTING));
            headersToAdd.add(new Header(ROUTING, call.settings().routingAllowed() ? "yes" : "no"));
        }
        // Supported speaks for the user agent (RFC 6442 §4.6), which a proxy is not.
        conveyance
                .reference()
                .map(LocationUris::optionTag)
                .filter(tag -> call.role() != Role.PROXY)
                .filter(tag -> received.fields(SUPPORTED).stream().noneMatch(has -> tag.equalsIgnoreCase(has.value())))
                .ifPresent(tag -> headersToAdd.add(new Header(SUPPORTED, tag)));
    }

    private static boolean isYesOrNo(String line) {
        String value = HeaderValue.of(line).value();
        return value.equalsIgnoreCase("yes") || value.equalsIgnoreCase("no");
    }
}
