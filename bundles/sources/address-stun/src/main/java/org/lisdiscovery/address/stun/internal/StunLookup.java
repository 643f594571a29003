package org.lisdiscovery.address.stun.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.lisdiscovery.address.stun.internal.ServerFinder.Found;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.query.ParallelQueries;

/** One lookup that asks all STUN servers over both address families in parallel. */
final class StunLookup {
    private static final List<Integer> FAMILY_BYTES = List.of(4, 16);
    private static final int MAX_ENDPOINTS_PER_FAMILY = 4;

    private final Inquiry inquiry;
    private final Deadline end;

    StunLookup(Inquiry inquiry) {
        this.inquiry = inquiry;
        // The lookup ends a little before the deadline, so that the locator still accepts its notes.
        this.end = Deadline.after(inquiry.deadline().remaining().multipliedBy(9).dividedBy(10));
    }

    /** Returns the answers in the order of the servers. After the first, the rest get at most {@code gracePeriod}. */
    List<HostAddress> run(List<HostPort> servers, ServerFinder finder, Duration gracePeriod)
            throws InterruptedException {
        Duration grace =
                Deadline.after(gracePeriod).atMost(end.remaining().dividedBy(2)).remaining();
        List<HostAddress> answers =
                ParallelQueries.until("stun", families(servers, finder), this::ask, any -> true, grace);
        for (int bytes : FAMILY_BYTES) {
            List<String> rivals = answers.stream()
                    .map(HostAddress::address)
                    .filter(address -> isOfFamily(address, bytes))
                    .map(IpAddresses::format)
                    .distinct()
                    .toList();
            if (rivals.size() > 1) {
                inquiry.note("stun", Step.Status.WARNING, "the servers disagree: " + String.join(", ", rivals));
            }
        }
        return answers;
    }

    private List<ServerFamily> families(List<HostPort> servers, ServerFinder finder) {
        List<ServerFamily> families = new ArrayList<>();
        for (HostPort server : servers) {
            CompletableFuture<Found> found = finder.find(server, end);
            FAMILY_BYTES.forEach(bytes -> families.add(new ServerFamily(server, found, bytes)));
        }
        return families;
    }

    private List<HostAddress> ask(ServerFamily family) throws InterruptedException {
        List<InetSocketAddress> endpoints = endpoints(family).stream()
                .filter(endpoint -> isOfFamily(endpoint.getAddress(), family.bytes()))
                .limit(MAX_ENDPOINTS_PER_FAMILY)
                .toList();
        return new ServerProbe(endpoints, end, inquiry).run();
    }

    /** Both families share the lookup of the server's name, so only the first one notes how it went. */
    private List<InetSocketAddress> endpoints(ServerFamily family) throws InterruptedException {
        boolean first = family.bytes() == FAMILY_BYTES.get(0);
        try {
            Found found = family.found().get(end.timeoutMillis(), TimeUnit.MILLISECONDS);
            if (first) {
                found.steps()
                        .forEach(step ->
                                inquiry.note(step.subject(), step.status(), step.step() + ": " + step.result()));
            }
            return found.endpoints();
        } catch (InterruptedException | ExecutionException | TimeoutException e) {
            if (first) {
                inquiry.note(family.server().toString(), Step.Status.FAILED, "its name was not resolved in time");
            }
            if (e instanceof InterruptedException interrupted) {
                throw interrupted;
            }
            return List.of();
        }
    }

    private static boolean isOfFamily(InetAddress address, int bytes) {
        return address.getAddress().length == bytes;
    }

    private record ServerFamily(HostPort server, CompletableFuture<Found> found, int bytes) {}
}
