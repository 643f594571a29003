package org.lisdiscovery.sip.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Route;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.sip.internal.message.Headers;

/** The changes to one emergency INVITE. Each refusal takes one of them back, so there are four retries at most. */
final class CallAmendment implements Amendment {
    private static final String ROUTING = "Geolocation-Routing";
    private static final String SUPPORTED = "Supported";
    private static final int UNSUPPORTED_URI_SCHEME = 416;

    /** What a next hop says if it will not follow a Route or cannot reach its end. "Busy" and "declined" are not. */
    private static final Set<Integer> NO_WAY_THERE = Set.of(403, 404, 408, 410, 480, 483, 500, 502, 503, 504, 604);

    private final Call call;
    private final Conveyance conveyance;
    private final Optional<String> requestUri;
    private final Optional<Header> route;
    private final Report report;
    private final List<String> headersToRemove = new ArrayList<>();
    private final List<Header> headersToAdd = new ArrayList<>();

    CallAmendment(
            Call call, Conveyance conveyance, Optional<String> requestUri, Optional<Header> route, Report report) {
        this.call = call;
        this.conveyance = conveyance;
        this.requestUri = requestUri;
        this.route = route;
        this.report = report;
        call.existing().corrected().ifPresent(lines -> {
            headersToRemove.add(ExistingLocation.HEADER);
            headersToAdd.addAll(lines);
        });
        if (!conveyance.isEmpty()) {
            headersToAdd.addAll(locationHeaders(call, conveyance));
        }
        conveyance.value().ifPresent(attachment -> {
            headersToRemove.addAll(attachment.headersToRemove());
            headersToAdd.addAll(attachment.headersToAdd());
        });
        route.ifPresent(headersToAdd::add);
    }

    Conveyance conveyance() {
        return conveyance;
    }

    boolean isRouted() {
        return route.isPresent();
    }

    /** Returns this with what routing came to. The service URN goes with a route (RFC 6881 SP-33). */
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
        Optional<String> uri = header.isPresent() ? requestUri.or(() -> call.rewrite(reasons)) : requestUri;
        return new CallAmendment(call, conveyance, uri, header, reasons.build());
    }

    @Override
    public Optional<String> requestUri() {
        return requestUri;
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
        return conveyance.value().map(Attachment::body);
    }

    @Override
    public Optional<Report> report() {
        return Optional.of(report);
    }

    @Override
    public Optional<Amendment> afterRefusal(int statusCode) {
        Report.Builder reasons = report.toBuilder();
        if (statusCode == UNSUPPORTED_URI_SCHEME && requestUri.isPresent()) {
            return retry(statusCode, conveyance, Optional.empty(), route, "with its dial string", reasons);
        }
        if (route.isPresent() && NO_WAY_THERE.contains(statusCode)) {
            Optional<String> unrouted = requestUri.filter(urn -> call.settings().rewriteToUrn());
            return retry(statusCode, conveyance, unrouted, Optional.empty(), "without our route", reasons.route(null));
        }
        if (!conveyance.mayHaveCaused(statusCode)) {
            return Optional.empty();
        }
        Conveyance next =
                conveyance.afterRefusal(statusCode, call, report.location().orElseThrow(), reasons);
        String how = next.isEmpty() ? "without our location" : "by " + next + " only";
        return retry(statusCode, next, requestUri, route, how, reasons);
    }

    @Override
    public String toString() {
        return report + ", conveyed: " + conveyance;
    }

    private Optional<Amendment> retry(
            int statusCode,
            Conveyance next,
            Optional<String> nextUri,
            Optional<Header> nextRoute,
            String how,
            Report.Builder reasons) {
        String result = "refused with " + statusCode + "; sent again " + how;
        CallLog.refused(call, result);
        Step step = new Step(Conveyance.STEP, next.toString(), Status.WARNING, result);
        return Optional.of(new CallAmendment(
                call, next, nextUri, nextRoute, reasons.step(step).build()));
    }

    private static List<Header> locationHeaders(Call call, Conveyance conveyance) {
        Headers received = call.request().headers();
        String source = call.settings()
                .locSrc()
                .filter(name -> call.role() != Role.ORIGINATOR)
                .map(name -> ";loc-src=" + name)
                .orElse("");
        List<Header> headers = new ArrayList<>();
        headers.add(new Header(
                ExistingLocation.HEADER, "<" + String.join(">" + source + ", <", conveyance.uris()) + ">" + source));
        // Beside somebody else's Geolocation, a missing header is their "no" (RFC 6442 §4.2.1).
        if (received.lines(ROUTING).isEmpty() && !call.existing().hasValues()) {
            headers.add(new Header(ROUTING, call.settings().routingAllowed() ? "yes" : "no"));
        }
        // Supported speaks for the user agent (RFC 6442 §4.6), which a proxy is not.
        conveyance
                .reference()
                .map(LocationUris::optionTag)
                .filter(tag -> call.role() != Role.PROXY)
                .filter(tag -> received.fields(SUPPORTED).stream().noneMatch(has -> tag.equalsIgnoreCase(has.value())))
                .ifPresent(tag -> headers.add(new Header(SUPPORTED, tag)));
        return headers;
    }
}
