package org.lisdiscovery.rehearsal.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.api.sip.Amendment;
import org.lisdiscovery.api.sip.Body;
import org.lisdiscovery.api.sip.EmergencyCalls;
import org.lisdiscovery.api.sip.Header;
import org.lisdiscovery.api.sip.Role;
import org.lisdiscovery.api.sip.SipRequest;

/** Asks as somebody else's SIP server would, in each of the roles. */
record DirectCallers(EmergencyCalls calls) implements Callers {
    private static final List<Role> ROLES = List.of(Role.values());

    @Override
    public int call(int first, int count) throws IOException, InterruptedException {
        List<CompletionStage<Amendment>> amendments = new ArrayList<>();
        for (int number = first; number < first + count; number++) {
            // The first of each round calls from the same port, and so from the cache.
            int port = number == first ? 1 : 2 + number % 60_000;
            Target source = Target.caller(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), Transport.UDP);
            amendments.add(calls.locate(invite(number), ROLES.get(number % ROLES.size()), source));
        }
        int located = 0;
        for (CompletionStage<Amendment> amendment : amendments) {
            located += Callers.await(amendment).isEmpty() ? 0 : 1;
        }
        return located;
    }

    private static SipRequest invite(int number) {
        List<Header> headers = List.of(
                new Header("Via", "SIP/2.0/UDP 127.0.0.1;branch=z9hG4bK" + number),
                new Header("To", "<" + Callers.uri(number) + ">"),
                new Header("Call-ID", Integer.toString(number)));
        return new SipRequest(
                "INVITE",
                Callers.uri(number),
                headers,
                Optional.of(new Body("application/sdp", SDP.getBytes(US_ASCII))));
    }
}
