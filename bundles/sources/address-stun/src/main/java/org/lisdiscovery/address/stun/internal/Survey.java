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

/** One round of all servers and both families, side by side on the caller's thread. Closing it closes every socket. */
final class Survey implements AutoCloseable {
    private static final List<Integer> FAMILY_BYTES = List.of(4, 16);
    private static final int MAX_ENDPOINTS_PER_FAMILY = 4;

    private final Inquiry inquiry;
    private final Duration patience;
    private final Selector selector;
    private final SecureRandom random = new SecureRandom();
    private final Map<HostPort, CompletableFuture<Found>> resolving = new LinkedHashMap<>();
    /** In the configured order, which is that of the result. */
    private final Map<HostPort, List<Probe>> probes = new LinkedHashMap<>();

    /** Prepares a round in which, after the first answer, the other servers get no more than {@code patience}. */
    Survey(Inquiry inquiry, Duration patience) throws IOException {
        this.inquiry = inquiry;
        this.patience = patience;
        this.selector = Selector.open();
    }

    List<HostAddress> run(List<HostPort> servers, ServerFinder finder) throws IOException, InterruptedException {
        // A little early, so that the locator still takes the notes.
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
        Deadline soon = end.atMost(end.remaining().dividedBy(2)).atMost(patience);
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

    /** Does what is due, and returns whether anything is left to wait for. */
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
        for (Probe probe : allProbes()) {
            if (!probe.isOver()) {
                probe.advance();
            }
        }
        return !resolving.isEmpty() || !allProbes().stream().allMatch(Probe::isOver);
    }

    private List<Probe> probesFor(Found found) {
        for (Step step : found.steps()) {
            inquiry.note(step.subject(), step.status(), step.step() + ": " + step.result());
        }
        List<Probe> families = new ArrayList<>();
        for (int bytes : FAMILY_BYTES) {
            List<InetSocketAddress> endpoints = found.endpoints().stream()
                    .filter(endpoint -> endpoint.getAddress().getAddress().length == bytes)
                    .limit(MAX_ENDPOINTS_PER_FAMILY)
                    .toList();
            families.add(new Probe(endpoints, selector, random, inquiry));
        }
        return families;
    }

    private void await(Deadline end) throws IOException {
        int millis = allProbes().stream()
                .flatMap(Probe::appointments)
                .mapToInt(Deadline::timeoutMillis)
                .reduce(end.timeoutMillis(), Math::min);
        selector.select(millis);
        selector.selectedKeys().clear();
    }

    private List<HostAddress> conclude() throws IOException {
        for (HostPort server : resolving.keySet()) {
            inquiry.note(server.toString(), Step.Status.FAILED, "its name was not resolved in time");
        }
        for (Probe probe : allProbes()) {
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

    private List<Probe> allProbes() {
        return probes.values().stream().flatMap(List::stream).toList();
    }
}
