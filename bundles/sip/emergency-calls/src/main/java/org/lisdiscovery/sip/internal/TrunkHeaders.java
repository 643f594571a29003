package org.lisdiscovery.sip.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.common.sip.NameAddress;
import org.lisdiscovery.common.sip.SipUri;
import org.lisdiscovery.sip.internal.SipConfiguration.CallbackHeaders;
import org.lisdiscovery.sip.internal.message.Headers;

/**
 * What the trunk needs beside the location: the place's number as the caller's identity, and fixed headers.
 *
 * @param identity the URI for P-Asserted-Identity
 * @param from the whole new value of From
 */
record TrunkHeaders(Optional<String> identity, Optional<String> from, List<Header> extra, NumberTrial trial) {
    static final TrunkHeaders NONE =
            new TrunkHeaders(Optional.empty(), Optional.empty(), List.of(), NumberTrial.NOT_YET);

    private static final String STEP = "identity";
    private static final String ASSERTED = "P-Asserted-Identity";
    private static final Pattern HOST = Pattern.compile("(?i)(?!anonymous\\.invalid$)[a-z0-9.:\\[\\]-]{1,255}");
    private static final Pattern PLAIN_URI = Pattern.compile("[!-~&&[^<>]]{1,256}");

    /** Each of these would name another caller, or have the trunk withhold the number (RFC 3325 §6, §7). */
    private static final List<String> DISPLACED =
            List.of(ASSERTED, "P-Preferred-Identity", "Remote-Party-ID", "Privacy");

    /** One attempt goes without the number, to learn whether it is the number that the trunk forbids. */
    enum NumberTrial {
        NOT_YET,
        RUNNING,
        OVER
    }

    /** Chooses the headers, and tells the report. */
    static TrunkHeaders choose(EmergencyRequest call, Optional<Place> place, Report.Builder report) {
        TrunkSettings settings = call.settings().trunk();
        if (place.isEmpty() || settings.callbackHeaders() == CallbackHeaders.NONE) {
            return new TrunkHeaders(Optional.empty(), Optional.empty(), settings.extraHeaders(), NumberTrial.NOT_YET);
        }
        NameAddress caller =
                NameAddress.of(call.request().headers().first("From").orElse(""));
        Optional<String> identity = settings.identity(place.get(), host(caller.uri(), call.requestUri()));
        boolean wanted = settings.callbackHeaders() == CallbackHeaders.BOTH;
        // Without a tag, the URI in From is what identifies the dialog (RFC 3261 §12.2.1.1).
        boolean changeable =
                !caller.tag().isEmpty() && PLAIN_URI.matcher(caller.uri()).matches();
        Optional<String> from = identity.filter(uri -> wanted && changeable).map(caller::with);
        if (identity.isEmpty()) {
            report.step(new Step(STEP, ASSERTED, Status.SKIPPED, "the place has nothing to put into callback.uri"));
        } else {
            report.step(new Step(STEP, ASSERTED + (from.isPresent() ? " and From" : ""), Status.OK, "names the place"));
            if (wanted && !changeable) {
                report.step(new Step(STEP, "From", Status.WARNING, "left alone: it has no tag, or an unusual URI"));
            }
        }
        return new TrunkHeaders(identity, from, settings.extraHeaders(), NumberTrial.NOT_YET);
    }

    boolean isEmpty() {
        return identity.isEmpty() && extra.isEmpty();
    }

    List<Header> toAdd() {
        List<Header> headers = new ArrayList<>();
        from.ifPresent(value -> headers.add(new Header("From", value)));
        if (asserts()) {
            headers.add(new Header(ASSERTED, "<" + identity.orElseThrow() + ">"));
        }
        headers.addAll(extra);
        return headers;
    }

    List<String> toRemove(Headers received) {
        return Stream.concat(toAdd().stream().map(Header::name), asserts() ? DISPLACED.stream() : Stream.empty())
                .distinct()
                .filter(name -> received.first(name).isPresent())
                .toList();
    }

    TrunkHeaders withoutFrom() {
        return new TrunkHeaders(identity, Optional.empty(), extra, trial);
    }

    TrunkHeaders with(NumberTrial next) {
        return new TrunkHeaders(identity, from, extra, next);
    }

    private boolean asserts() {
        return identity.isPresent() && trial != NumberTrial.RUNNING;
    }

    /** A trunk knows the caller's domain. An anonymous caller has none, so then the callee's is taken. */
    private static String host(String from, String requestUri) {
        return Stream.of(from, requestUri)
                .flatMap(uri -> SipUri.parse(uri).filter(SipUri::hasUser).stream())
                .map(SipUri::host)
                .filter(host -> HOST.matcher(host).matches())
                .findFirst()
                .orElse("lis-discovery.invalid");
    }
}
