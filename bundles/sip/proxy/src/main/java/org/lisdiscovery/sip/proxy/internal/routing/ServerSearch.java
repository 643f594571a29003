package org.lisdiscovery.sip.proxy.internal.routing;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.dns.Answer;
import org.lisdiscovery.dns.NextHopResolver;
import org.lisdiscovery.dns.RecordResolver.Naptr;
import org.lisdiscovery.dns.RecordResolver.Srv;
import org.lisdiscovery.sip.proxy.internal.transport.Flow;
import org.lisdiscovery.sip.proxy.internal.transport.Protocol;

/** One search for the addresses of a SIP server, by NAPTR, SRV and address records (RFC 3263 §4). */
public final class ServerSearch {
    private static final Duration SERVICE_LIMIT = Duration.ofSeconds(2);
    private static final Duration LIMIT = Duration.ofSeconds(5);
    private static final int MAX_RECORDS = 16;
    private static final Map<String, Protocol> NAPTR_SERVICES =
            Map.of("sip+d2u", Protocol.UDP, "sip+d2t", Protocol.TCP, "sips+d2t", Protocol.TLS);

    private final NextHopResolver resolver;
    private final SipServer server;
    private final long seed;
    private final Deadline deadline = Deadline.after(LIMIT);
    private final AtomicBoolean complete = new AtomicBoolean(true);

    /** The {@code seed} decides between SRV records of one priority, the same way each time. */
    public ServerSearch(NextHopResolver resolver, SipServer server, long seed) {
        this.resolver = resolver;
        this.server = server;
        this.seed = seed;
    }

    /** Returns the addresses in the order to try. The future completes within five seconds. */
    public CompletableFuture<Found> run() {
        CompletableFuture<List<Destination>> byService = server.portGiven() ? completedFuture(List.of()) : byService();
        return byService
                .thenCompose(found -> found.isEmpty()
                        ? addresses(server.host(), server.protocol(), server.port())
                        : completedFuture(found))
                .thenApply(found -> new Found(found, complete.get()));
    }

    private CompletableFuture<List<Destination>> byService() {
        if (server.transportGiven()) {
            return bySrv(List.of(server.protocol()));
        }
        List<Protocol> usable = server.protocol() == Protocol.TLS ? List.of(Protocol.TLS) : List.of(Protocol.values());
        return resolver.hopNaptr(absolute(server.host()), deadline.atMost(SERVICE_LIMIT))
                .thenCompose(answer -> all(records(answer).stream()
                        .filter(naptr -> naptr.flags().equalsIgnoreCase("s"))
                        .sorted(Comparator.comparingInt(Naptr::order).thenComparingInt(Naptr::preference))
                        .flatMap(naptr -> Optional.ofNullable(
                                NAPTR_SERVICES.get(naptr.service().toLowerCase(Locale.ROOT)))
                                .filter(usable::contains)
                                .map(protocol -> srv(naptr.replacement(), protocol))
                                .stream())))
                .thenCompose(found -> found.isEmpty() ? bySrv(usable) : completedFuture(found));
    }

    /** Without NAPTR records, the first transport that has SRV records is used. */
    private CompletableFuture<List<Destination>> bySrv(List<Protocol> protocols) {
        CompletableFuture<List<Destination>> first = completedFuture(List.of());
        for (Protocol protocol : protocols) {
            String service = protocol == Protocol.TLS ? "_sips._tcp." : "_sip._" + protocol.lowerCase() + ".";
            CompletableFuture<List<Destination>> next = srv(service + absolute(server.host()), protocol);
            first = first.thenCompose(found -> found.isEmpty() ? next : completedFuture(found));
        }
        return first;
    }

    private CompletableFuture<List<Destination>> srv(String name, Protocol protocol) {
        return resolver.hopSrv(name, deadline.atMost(SERVICE_LIMIT))
                .thenCompose(answer -> all(records(answer).stream()
                        .filter(srv -> !srv.target().equals(".") && srv.port() > 0)
                        .sorted(Comparator.comparingInt(Srv::priority).thenComparingDouble(this::draw))
                        .map(srv -> addresses(srv.target(), protocol, srv.port()))));
    }

    /** A TLS server proves the name in the URI, not the one that the DNS led to (RFC 5922 §4). */
    private CompletableFuture<List<Destination>> addresses(String host, Protocol protocol, int port) {
        return resolver.hopAddresses(host, deadline).thenApply(found -> {
            if (found.addresses().isEmpty()
                    && found.steps().stream().anyMatch(step -> step.status() == Step.Status.FAILED)) {
                complete.set(false);
            }
            return found.addresses().stream()
                    .map(address -> new Destination(new Flow(protocol, address, port), server.host(), null))
                    .toList();
        });
    }

    /** Sorting by this puts a record first with the chance that its weight asks for (RFC 2782). */
    private double draw(Srv srv) {
        double uniform = new SplittableRandom(seed ^ Objects.hash(srv.target(), srv.port())).nextDouble();
        return -Math.log1p(-uniform) / Math.max(srv.weight(), 0.001);
    }

    private <T> List<T> records(Answer<T> answer) {
        if (answer.status() == Answer.Status.SERVER_FAILED || answer.status() == Answer.Status.NO_ANSWER) {
            complete.set(false);
        }
        return answer.records();
    }

    private static CompletableFuture<List<Destination>> all(Stream<CompletableFuture<List<Destination>>> searches) {
        return searches.limit(MAX_RECORDS)
                .reduce(
                        completedFuture(List.of()),
                        (earlier, later) -> earlier.thenCombine(
                                later,
                                (first, second) -> Stream.concat(first.stream(), second.stream())
                                        .toList()));
    }

    private static String absolute(String name) {
        return name.endsWith(".") ? name : name + ".";
    }

    /**
     * What a search came to.
     *
     * @param complete false if a query failed, so that better addresses may be missing
     */
    public record Found(List<Destination> destinations, boolean complete) {
        public static Found nothing() {
            return new Found(List.of(), false);
        }
    }
}
