package org.lisdiscovery.address.stun.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.address.stun.internal.ServerFinder.Found;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * One lookup that asks all STUN servers over both address families in parallel, on the calling thread. Closing the
 * lookup closes every socket.
 */
final class StunLookup implements AutoCloseable {
    private static final List<Integer> FAMILY_BYTES = List.of(4, 16);
    private static final int MAX_ENDPOINTS_PER_FAMILY = 4;

    private final Inquiry inquiry;
    private final Duration gracePeriod;
    private final Selector selector;
    private final SecureRandom random = new SecureRandom();
    private final Map<HostPort, CompletableFuture<Found>> resolving = new LinkedHashMap<>();
    /** The probes of each server, in the configured order. The result has the same order. */
    private final Map<HostPort, List<ServerProbe>> probes = new LinkedHashMap<>();

    /** Prepares a lookup. After the first answer, the other servers get no more than {@code gracePeriod}. */
    StunLookup(Inquiry inquiry, Duration gracePeriod) throws IOException {
        this.inquiry = inquiry;
        this.gracePeriod = gracePeriod;
        this.selector = Selector.open();
    }

    List<HostAddress> run(List<HostPort> servers, ServerFinder finder) throws IOException, InterruptedException {
        // The lookup ends a little before the deadline, so that the locator still accepts its notes.
        Deadline end =
                Deadline.after(inquiry.deadline().remaining().multipliedBy(9).dividedBy(10));
        for (HostPort server : servers) {
            CompletableFuture<Found> found = finder.find(server, end);
            found.thenRun(selector::wakeup);
            resolving.put(server, found);
            probes.put(server, new ArrayList<>());
        }
        while (advance() && answers().isEmpty() && !end.hasPassed()) {
            await(end);
        }
        Deadline soon = end.atMost(end.remaining().dividedBy(2)).atMost(gracePeriod);
        while (advance() && !soon.hasPassed()) {
            await(soon);
        }
        return conclude();
    }

    @Override
    public void close() throws IOException {
        try (selector) {
            for (SelectionKey key : selector.keys()) {
                key.channel().close();
            }
        }
    }

    /** Starts the probes of newly resolved servers and advances all probes. Returns whether any is unfinished. */
    private boolean advance() throws IOException, InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException("interrupted while waiting for STUN servers");
        }
        for (HostPort server : List.copyOf(resolving.keySet())) {
            CompletableFuture<Found> found = resolving.get(server);
            if (found != null && found.isDone()) {
                resolving.remove(server);
                probes.put(server, probesFor(found.join()));
            }
        }
        for (ServerProbe probe : allProbes()) {
            if (!probe.isOver()) {
                probe.advance();
            }
        }
        return !resolving.isEmpty() || !allProbes().stream().allMatch(ServerProbe::isOver);
    }

    private List<ServerProbe> probesFor(Found found) {
        for (Step step : found.steps()) {
            inquiry.note(step.subject(), step.status(), step.step() + ": " + step.result());
        }
        List<ServerProbe> families = new ArrayList<>();
        for (int bytes : FAMILY_BYTES) {
            List<InetSocketAddress> endpoints = found.endpoints().stream()
                    .filter(endpoint -> endpoint.getAddress().getAddress().length == bytes)
                    .limit(MAX_ENDPOINTS_PER_FAMILY)
                    .toList();
            families.add(new ServerProbe(endpoints, selector, random, inquiry));
        }
        return families;
    }

    private void await(Deadline end) throws IOException {
        int millis = allProbes().stream()
                .flatMap(ServerProbe::dueTimes)
                .mapToInt(Deadline::timeoutMillis)
                .reduce(end.timeoutMillis(), Math::min);
        selector.select(millis);
        selector.selectedKeys().clear();
    }

    private List<HostAddress> conclude() throws IOException {
        for (HostPort server : resolving.keySet()) {
            inquiry.note(server.toString(), Step.Status.FAILED, "its name was not resolved in time");
        }
        for (ServerProbe probe : allProbes()) {
            probe.stop(Step.Status.FAILED, "no answer");
        }
        List<HostAddress> answers = answers();
        List<InetAddress> addresses =
                answers.stream().map(HostAddress::address).distinct().toList();
        for (int bytes : FAMILY_BYTES) {
            List<String> rivals = addresses.stream()
                    .filter(address -> address.getAddress().length == bytes)
                    .map(IpAddresses::format)
                    .toList();
            if (rivals.size() > 1) {
                inquiry.note("stun", Step.Status.WARNING, "the servers disagree: " + String.join(", ", rivals));
            }
        }
        return answers;
    }

    private List<HostAddress> answers() {
        return allProbes().stream()
                .flatMap(probe -> probe.answer().stream())
                .distinct()
                .toList();
    }

    private List<ServerProbe> allProbes() {
        return probes.values().stream().flatMap(List::stream).toList();
    }
}
