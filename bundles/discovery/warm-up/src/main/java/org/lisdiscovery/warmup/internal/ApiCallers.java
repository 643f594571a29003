package org.lisdiscovery.warmup.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import org.lisdiscovery.api.Locator;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;

/** Calls the API as an application would, where there is no proxy. */
record ApiCallers(BiFunction<Integer, Target, CompletionStage<Optional<Report>>> lookup) implements MadeUpCallers {
    private static final List<Role> ROLES = List.of(Role.values());

    static ApiCallers of(EmergencyCalls calls) {
        return new ApiCallers((number, source) -> calls.locate(invite(number), ROLES.get(number % ROLES.size()), source)
                .thenApply(Amendment::report));
    }

    static ApiCallers of(Locator locator) {
        return new ApiCallers((number, source) -> locator.locate(source).thenApply(Optional::of));
    }

    @Override
    public int call(int first, int count) throws IOException, InterruptedException {
        List<CompletionStage<Optional<Report>>> reports = new ArrayList<>();
        for (int number = first; number < first + count; number++) {
            // The first call of each round comes from the same port, so its location comes from the cache.
            int port = number == first ? 1 : 2 + number % 60_000;
            Target source = Target.caller(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), Transport.UDP);
            reports.add(lookup.apply(number, source));
        }
        int located = 0;
        for (CompletionStage<Optional<Report>> report : reports) {
            located += MadeUpCallers.await(report)
                            .filter(found -> found.outcome() == Outcome.LOCATED)
                            .isPresent()
                    ? 1
                    : 0;
        }
        return located;
    }

    private static SipRequest invite(int number) {
        List<Header> headers = List.of(
                new Header("Via", "SIP/2.0/UDP 127.0.0.1;branch=z9hG4bK" + number),
                new Header("To", "<" + MadeUpCallers.uri(number) + ">"),
                new Header("Call-ID", Integer.toString(number)));
        return new SipRequest(
                "INVITE",
                MadeUpCallers.uri(number),
                headers,
                Optional.of(new Body("application/sdp", SDP.getBytes(US_ASCII))));
    }
}
