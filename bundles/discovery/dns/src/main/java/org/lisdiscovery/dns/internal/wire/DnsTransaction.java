package org.lisdiscovery.dns.internal.wire;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.dns.Answer.Status;
import org.lisdiscovery.io.IoThread;
import org.xbill.DNS.Message;

/**
 * One question, put to the servers in turn until one answers. A late answer from an earlier server still counts. With
 * one server, the query goes out at 0, 200, 600 and 1400 ms, so that two losses fit into a call's deadline of a second.
 *
 * <p>A spare server is often a public one, which denies every private name. So a denial is held back while a server that
 * is listed earlier may still answer, unless the earlier server is known to be down.
 */
final class DnsTransaction implements NameServerQuery.Listener {
    private static final Duration FIRST_INTERVAL = Duration.ofMillis(200);
    private static final int MAX_DOUBLINGS = 3;
    private static final int SPARE_DENIAL_SECONDS = 30;

    private final IoThread io;
    private final NameServers servers;
    private final Deadline deadline;
    private final CompletableFuture<Message> response;
    private final Consumer<DnsTransaction> whenOver;
    private final List<NameServerQuery> queries = new ArrayList<>();
    private final Map<NameServerQuery, Message> denials = new HashMap<>();
    private final Stopwatch age = new Stopwatch();
    private @Nullable Future<?> timer;
    private int turns;

    DnsTransaction(
            NameServerQuery.QueryContext queryContext,
            NameServers servers,
            Duration timeout,
            CompletableFuture<Message> response,
            Consumer<DnsTransaction> whenOver) {
        this.io = queryContext.io();
        this.servers = servers;
        this.deadline = Deadline.after(timeout);
        this.response = response;
        this.whenOver = whenOver;
        servers.inTurn().stream()
                .sorted(Comparator.comparing(NameServer::isDown))
                .forEach(server -> queries.add(new NameServerQuery(queryContext, server, this)));
    }

    void start() {
        if (queries.isEmpty()) {
            giveUp();
        } else {
            sendAndWait();
        }
    }

    Duration age() {
        return age.elapsed();
    }

    /** Ends the transaction with a denial that was held back, or else with each server's failure. */
    void giveUp() {
        Optional<NameServerQuery> denier = firstDenier();
        if (denier.isPresent()) {
            awaitedBefore(denier.get())
                    .filter(NameServerQuery::serverWasSilent)
                    .forEach(silent -> silent.server().markDown());
            acceptDenial(denier.get());
            return;
        }
        boolean heard = queries.stream().anyMatch(NameServerQuery::answeredBadly);
        end();
        response.completeExceptionally(QueryFailure.ofServers(
                heard ? Status.SERVER_FAILED : Status.NO_ANSWER,
                queries.stream()
                        .filter(NameServerQuery::hasBegun)
                        .map(NameServerQuery::trouble)
                        .toList()));
    }

    @Override
    public void answered(NameServerQuery query, Message message) {
        if (DnsMessages.isDenial(message)) {
            denials.put(query, message);
            proceed();
        } else {
            accept(query, message);
        }
    }

    @Override
    public void failed() {
        proceed();
    }

    /** Goes on after a denial or a failure. */
    private void proceed() {
        Optional<NameServerQuery> denier = firstDenier();
        if (denier.isPresent() && awaitedBefore(denier.get()).findAny().isEmpty()) {
            acceptDenial(denier.get());
        } else if (queries.stream().allMatch(NameServerQuery::hasFailed)) {
            giveUp();
        } else {
            worthAsking().filter(next -> !next.hasBegun()).findFirst().ifPresent(next -> {
                turns = queries.indexOf(next) + 1;
                next.send();
            });
        }
    }

    private void acceptDenial(NameServerQuery denier) {
        Message denial = Objects.requireNonNull(denials.get(denier));
        if (rank(denier) > 0) {
            DnsMessages.limitDenial(denial, SPARE_DENIAL_SECONDS);
        }
        accept(denier, denial);
    }

    private void accept(NameServerQuery query, Message message) {
        NameServerQuery first = queries.get(0);
        if (!query.equals(first) && !first.answeredBadly()) {
            servers.prefer(query.server());
        }
        end();
        response.complete(message);
    }

    private Optional<NameServerQuery> firstDenier() {
        return denials.keySet().stream().min(Comparator.comparingInt(this::rank));
    }

    /** Returns the queries to the servers that are listed before the denying server and may still answer. */
    private Stream<NameServerQuery> awaitedBefore(NameServerQuery denier) {
        return queries.stream()
                .filter(other -> rank(other) < rank(denier)
                        && !other.hasFailed()
                        && !other.server().isDown());
    }

    private Stream<NameServerQuery> worthAsking() {
        return firstDenier()
                .map(this::awaitedBefore)
                .orElseGet(() -> queries.stream().filter(one -> !one.hasFailed()));
    }

    private int rank(NameServerQuery query) {
        return servers.configured().indexOf(query.server());
    }

    private void sendAndWait() {
        Duration interval = FIRST_INTERVAL.multipliedBy(1L << Math.min(MAX_DOUBLINGS, turns / queries.size()));
        // The sockets are read once more first: after a pause, an answer that is already here must not count as late.
        timer = io.schedule(
                deadline.atMost(interval).remaining().toNanos(),
                TimeUnit.NANOSECONDS,
                () -> timer = io.schedule(0, TimeUnit.NANOSECONDS, this::waited));
        sendToNext();
    }

    private void waited() {
        // Another query may have found out meanwhile that the awaited server is down.
        if (deadline.hasPassed() || worthAsking().findAny().isEmpty()) {
            giveUp();
        } else {
            sendAndWait();
        }
    }

    private void sendToNext() {
        for (int i = 0; i < queries.size(); i++) {
            NameServerQuery next = queries.get(turns++ % queries.size());
            if (worthAsking().anyMatch(next::equals)) {
                next.send();
                return;
            }
        }
    }

    private void end() {
        if (timer != null) {
            timer.cancel(false);
        }
        queries.forEach(NameServerQuery::close);
        whenOver.accept(this);
    }
}
