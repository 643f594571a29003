package org.lisdiscovery.address.stun.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.dns.Answer;
import org.lisdiscovery.dns.HostResolver;
import org.lisdiscovery.dns.RecordResolver;
import org.lisdiscovery.dns.RecordResolver.Srv;

/** Resolves a configured STUN server to the addresses and ports to try (RFC 8489 §8.1). */
record ServerFinder(HostResolver hosts, RecordResolver records, Random random) {
    private static final int STUN_PORT = 3478;
    private static final int MAX_TARGETS = 4;

    /** Whoever runs a server's zone must not be able to aim us at a link-local or multicast address. */
    static boolean mayAsk(InetAddress address) {
        return Scope.of(address) != Scope.UNUSABLE;
    }

    /** Never blocks or fails. No lookup gets more than half of the time that is left: STUN needs the rest. */
    CompletableFuture<Found> find(HostPort server, Deadline deadline) {
        if (server.port().isPresent()
                || server.address().isPresent()
                || server.host().equalsIgnoreCase("localhost")) {
            return host(server.host(), server.port().orElse(STUN_PORT), deadline);
        }
        return records.srv("_stun._udp." + server.host(), half(deadline))
                .thenCompose(answer -> follow(server, answer, deadline));
    }

    /** Orders the targets by priority. Equal priorities are shuffled, in proportion to their weights (RFC 2782). */
    List<Srv> inOrder(List<Srv> targets) {
        record Lot(Srv target, double draw) {}
        return targets.stream()
                // With exponential draws, a target's chance of the smallest draw is proportional to its weight.
                .map(target -> new Lot(target, random.nextExponential() / Math.max(0.01, target.weight())))
                .sorted(Comparator.comparingInt((Lot lot) -> lot.target().priority())
                        .thenComparingDouble(Lot::draw))
                .map(Lot::target)
                .toList();
    }

    private CompletableFuture<Found> follow(HostPort server, Answer<Srv> answer, Deadline deadline) {
        List<Srv> targets = inOrder(answer.records()).stream()
                .filter(target -> !target.target().equals(".") && target.port() != 0)
                .limit(MAX_TARGETS)
                .toList();
        List<String> texts = targets.stream()
                .map(target -> target.target() + ":" + target.port())
                .toList();
        CompletableFuture<Found> found =
                CompletableFuture.completedFuture(new Found(List.of(), answer.steps("srv", texts, Duration.ZERO)));
        if (answer.records().isEmpty()) {
            return found.thenCombine(host(server.host(), STUN_PORT, deadline), Found::and);
        }
        for (Srv target : targets) {
            found = found.thenCombine(host(target.target(), target.port(), deadline), Found::and);
        }
        return found;
    }

    private CompletableFuture<Found> host(String host, int port, Deadline deadline) {
        return hosts.addresses(host, half(deadline)).thenApply(resolved -> {
            List<InetSocketAddress> endpoints = new ArrayList<>();
            List<Step> steps = new ArrayList<>(resolved.steps());
            for (InetAddress address : resolved.addresses()) {
                if (mayAsk(address)) {
                    endpoints.add(new InetSocketAddress(address, port));
                } else {
                    String reason = IpAddresses.format(address) + " is not an address that a server can have";
                    steps.add(new Step("address", host, Step.Status.SKIPPED, reason));
                }
            }
            return new Found(endpoints, steps);
        });
    }

    private static Deadline half(Deadline deadline) {
        return deadline.atMost(deadline.remaining().dividedBy(2));
    }

    /**
     * The addresses of a server, and the steps of their lookup.
     *
     * @param endpoints in the order in which they are to be tried
     */
    record Found(List<InetSocketAddress> endpoints, List<Step> steps) {
        Found and(Found later) {
            return new Found(
                    Stream.concat(endpoints.stream(), later.endpoints.stream())
                            .distinct()
                            .toList(),
                    Stream.concat(steps.stream(), later.steps.stream()).toList());
        }
    }
}
