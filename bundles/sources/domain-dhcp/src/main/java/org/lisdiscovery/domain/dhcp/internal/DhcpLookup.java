package org.lisdiscovery.domain.dhcp.internal;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.query.ParallelQueries;

/** One DHCP lookup on each interface. It asks the servers, and reads the lease for the options that no server gave. */
final class DhcpLookup {
    private static final int MAX_IPV4_ADDRESSES = 4;

    private final DhcpOptions options;
    private final List<NameOption> wanted;
    private final Inquiry inquiry;
    private final Instant now;
    private final SecureRandom random;
    private final Deadline deadline;
    private final ClientPort v4Port;
    private final ClientPort v6Port;

    /** Prepares a lookup. An interface is finished once it has given the first of the {@code wanted} options. */
    DhcpLookup(DhcpOptions options, List<NameOption> wanted, Inquiry inquiry, Instant now, SecureRandom random) {
        this.options = options;
        this.wanted = wanted;
        this.inquiry = inquiry;
        this.now = now;
        this.random = random;
        deadline = ParallelQueries.finishBy(inquiry).atMost(options.timeout());
        v4Port = clientPort(Family.V4);
        v6Port = clientPort(Family.V6);
    }

    /** Tests the client port before our own sockets occupy it. A DHCP version that sends nothing is not tested. */
    private ClientPort clientPort(Family family) {
        DhcpOptions.Ports ports = options.of(family);
        return ports.server().isPresent()
                ? ClientPort.check(family, ports.client())
                : new ClientPort(0, Optional.empty());
    }

    /** Returns the names in the order of the links, and on each link DHCPv4 first. */
    List<Found> run(List<Link> links) throws InterruptedException {
        return ParallelQueries.all(
                "dhcp",
                links,
                link -> ParallelQueries.until(
                        "dhcp-" + link.name(),
                        attempts(link),
                        this::learn,
                        found -> found.option() == wanted.get(0),
                        options.timeout().dividedBy(5)));
    }

    private static List<Attempt> attempts(Link link) {
        List<Attempt> attempts = new ArrayList<>();
        link.addresses(Family.V4).stream()
                .limit(MAX_IPV4_ADDRESSES)
                .forEach(address -> attempts.add(new Attempt(link, Family.V4, address)));
        // DHCPv6 is asked from a link-local address, which cannot reach a LIS, so another address is recorded.
        List<InetAddress> ipv6 = link.addresses(Family.V6);
        if (!ipv6.isEmpty() || link.linkLocal().isPresent()) {
            attempts.add(new Attempt(link, Family.V6, (ipv6.isEmpty() ? link.addresses() : ipv6).get(0)));
        }
        return attempts;
    }

    private List<Found> learn(Attempt attempt) throws InterruptedException {
        List<Found> found = new ArrayList<>();
        ask(attempt).ifPresent(reply -> found.addAll(take(attempt, reply, wanted)));
        List<NameOption> missing = wanted.stream()
                .filter(option -> found.stream().noneMatch(one -> one.option() == option))
                .toList();
        // A server may give an option with a lease but not in this reply, for example one that is set for a pool.
        if (missing.contains(wanted.get(0))) {
            readLease(attempt).ifPresent(lease -> found.addAll(take(attempt, lease, missing)));
        }
        return found;
    }

    private List<Found> take(Attempt attempt, ServerQuery.Answer answer, List<NameOption> sought) {
        Names names = answer.names();
        List<Found> found = new ArrayList<>();
        List<String> lacking = new ArrayList<>();
        for (NameOption option : NameOption.of(attempt.family()).stream()
                .filter(sought::contains)
                .toList()) {
            String code = "option " + option.code(attempt.family());
            String name = names.valid().get(option);
            if (name != null) {
                note(attempt, Status.OK, code + " is " + name + " by " + answer.way());
                found.add(new Found(option, name, attempt.via()));
            } else if (names.malformed().contains(option)) {
                note(attempt, Status.WARNING, code + " holds no domain name, by " + answer.way());
            } else {
                lacking.add(code);
            }
        }
        if (!lacking.isEmpty() && found.stream().noneMatch(one -> one.option() == wanted.get(0))) {
            note(attempt, Status.ABSENT, "no " + String.join(" or ", lacking) + " by " + answer.way());
        }
        return found;
    }

    private Optional<ServerQuery.Answer> ask(Attempt attempt) throws InterruptedException {
        Optional<InetSocketAddress> server = options.of(attempt.family()).server();
        if (server.isEmpty() || attempt.link().tunnel()) {
            String reason = server.isEmpty() ? "none is configured" : "this is a VPN interface (RFC 5986 §2.2)";
            note(attempt, Status.SKIPPED, "no server is asked: " + reason);
            return Optional.empty();
        }
        boolean v4 = attempt.family() == Family.V4;
        ServerQuery query = new ServerQuery(attempt.link(), server.get(), v4 ? v4Port : v6Port, random.nextInt());
        try {
            return Optional.of(v4 ? query.inform(attempt.via(), deadline) : query.informationRequest(deadline));
        } catch (BindException e) {
            note(attempt, Status.SKIPPED, "no server is asked: " + Failures.describe(e));
        } catch (IOException e) {
            note(attempt, Status.FAILED, Failures.describe(e));
        } catch (InterruptedException e) {
            note(attempt, Status.SKIPPED, "no answer yet, and not waited for any longer");
            throw e;
        }
        return Optional.empty();
    }

    private Optional<ServerQuery.Answer> readLease(Attempt attempt) {
        if (options.leaseDirectories().isEmpty()) {
            return Optional.empty();
        }
        LeaseFiles files = new LeaseFiles(options.leaseDirectories(), attempt.link(), attempt.family());
        Optional<LeaseFiles.Found> latest = files.latest();
        files.problems().forEach(problem -> note(attempt, Status.FAILED, problem));
        if (latest.isEmpty()) {
            note(attempt, Status.ABSENT, "no lease was found");
            return Optional.empty();
        }
        String way = "the lease in " + latest.get().file();
        List<InetAddress> held = attempt.family() == Family.V4
                ? List.of(attempt.via())
                : attempt.link().addresses(Family.V6);
        Optional<String> staleness = latest.get().lease().staleness(held, now);
        if (staleness.isPresent()) {
            note(attempt, Status.SKIPPED, way + " is not used: " + staleness.get());
            return Optional.empty();
        }
        return Optional.of(new ServerQuery.Answer(latest.get().lease().names(), way));
    }

    private void note(Attempt attempt, Status status, String result) {
        String address = attempt.family() == Family.V4 ? " (" + IpAddresses.format(attempt.via()) + ")" : "";
        inquiry.note(attempt.family() + " on " + attempt.link().name() + address, status, result);
    }

    /** A name, and the local address of the interface that it was learnt on. */
    record Found(NameOption option, String name, InetAddress via) {}

    private record Attempt(Link link, Family family, InetAddress via) {}
}
