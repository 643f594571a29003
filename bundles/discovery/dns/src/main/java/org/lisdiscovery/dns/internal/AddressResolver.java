package org.lisdiscovery.dns.internal;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.dns.Answer;
import org.lisdiscovery.dns.Answer.Status;
import org.lisdiscovery.dns.HostResolver.Addresses;

/**
 * Finds a host's addresses: in the hosts file, or by asking for both families side by side.
 *
 * @param resolutionDelay how long the AAAA answer is awaited once IPv4 addresses are known (RFC 8305 §3). The A answer
 *     is awaited twice as long, since many hosts can use only IPv4.
 */
record AddressResolver(AliasResolver lookups, Map<String, List<InetAddress>> hostsFile, Duration resolutionDelay) {
    private static final List<InetAddress> LOOPBACK = List.of(IpAddresses.parse("127.0.0.1"), IpAddresses.parse("::1"));
    private static final int MAX_PER_FAMILY = 16;
    /** Even an old query is awaited for a fifth of the resolution delay (RFC 8305 §3 has 50 ms). */
    private static final int LEAST_SHARE = 5;

    /** Answers for an address literal and for {@code localhost} (RFC 6761 §6.3), which need no configuration. */
    static Optional<Addresses> builtIn(String host) {
        String name = HostsFile.key(host);
        if (name.equals("localhost.") || name.endsWith(".localhost.")) {
            return Optional.of(listed(name, LOOPBACK));
        }
        return IpAddresses.tryParse(host).map(address -> new Addresses(List.of(address), List.of()));
    }

    CompletableFuture<Addresses> addresses(String host, Deadline deadline) {
        String name = HostsFile.key(host);
        List<InetAddress> listed = hostsFile.get(name);
        if (listed != null) {
            return CompletableFuture.completedFuture(listed(name, listed));
        }
        Family v4 = ask(host, "a", RecordType.A, resolutionDelay.multipliedBy(2), deadline);
        Family v6 = ask(host, "aaaa", RecordType.AAAA, resolutionDelay, deadline);
        v4.result().thenAccept(found -> shortenWait(host, v6, found, deadline));
        v6.result().thenAccept(found -> shortenWait(host, v4, found, deadline));
        return v4.result().thenCombine(v6.result(), AddressResolver::merged);
    }

    private Family ask(String host, String kind, RecordType<InetAddress> type, Duration wait, Deadline deadline) {
        Stopwatch stopwatch = new Stopwatch();
        CompletableFuture<Answer<InetAddress>> answer = lookups.lookUp(host, type, deadline);
        return new Family(type, wait, answer, answer.thenApply(given -> {
            List<InetAddress> found =
                    given.records().stream().limit(MAX_PER_FAMILY).toList();
            List<String> texts = found.stream().map(IpAddresses::format).toList();
            return new Addresses(found, given.steps(kind, texts, stopwatch.elapsed()));
        }));
    }

    /** The delay counts from the start of the shared query, so that later callers do not each wait the whole delay. */
    private void shortenWait(String host, Family slow, Addresses other, Deadline deadline) {
        if (other.addresses().isEmpty() || slow.answer().isDone()) {
            return;
        }
        Duration left = slow.resolutionDelay().minus(lookups.age(host, slow.type()));
        Duration least = slow.resolutionDelay().dividedBy(LEAST_SHARE);
        Deadline soon = Deadline.after(left.compareTo(least) > 0 ? left : least)
                .atMost(deadline.remaining().dividedBy(2));
        Answer<InetAddress> late = Answer.none(HostsFile.key(host), Status.NO_ANSWER, Status.NO_ANSWER.words());
        lookups.timeouts()
                .await(soon.remaining(), slow.answer())
                .exceptionally(failure -> late)
                .thenAccept(slow.answer()::complete);
    }

    private static Addresses merged(Addresses v4, Addresses v6) {
        return new Addresses(
                ipv4First(Stream.concat(v4.addresses().stream(), v6.addresses().stream())),
                Stream.concat(v4.steps().stream(), v6.steps().stream())
                        .distinct()
                        .toList());
    }

    private static Addresses listed(String name, List<InetAddress> listed) {
        List<InetAddress> addresses = ipv4First(listed.stream());
        String result =
                String.join(", ", addresses.stream().map(IpAddresses::format).toList());
        return new Addresses(addresses, List.of(new Step("hosts", name, Step.Status.OK, result)));
    }

    private static List<InetAddress> ipv4First(Stream<InetAddress> addresses) {
        return addresses
                .distinct()
                .sorted(Comparator.comparingInt(address -> address.getAddress().length))
                .toList();
    }

    private record Family(
            RecordType<InetAddress> type,
            Duration resolutionDelay,
            CompletableFuture<Answer<InetAddress>> answer,
            CompletableFuture<Addresses> result) {}
}
