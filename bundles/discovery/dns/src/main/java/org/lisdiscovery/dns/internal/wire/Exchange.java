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
 * One question, put to the servers in turn until one answers. Those asked earlier are still listened to. With one
 * server it goes out at 0, 200, 600 and 1400 ms, so that a call's second has room for two losses.
 *
 * <p>A spare server is often a public one, which denies every private name. So a denial is held back while a server that
 * is listed earlier may still answer, unless that one is known to be down.
 */
final class Exchange implements Conversation.Listener {
    private static final Duration FIRST_INTERVAL = Duration.ofMillis(200);
    private static final int MAX_DOUBLINGS = 3;
    private static final int SPARE_DENIAL_SECONDS = 30;

    private final IoThread io;
    private final Servers servers;
    private final Deadline deadline;
    private final CompletableFuture<Message> response;
    private final Consumer<Exchange> whenOver;
    private final List<Conversation> conversations = new ArrayList<>();
    private final Map<Conversation, Message> denials = new HashMap<>();
    private final Stopwatch age = new Stopwatch();
    private @Nullable Future<?> timer;
    private int turns;

    Exchange(
            Conversation.Setting setting,
            Servers servers,
            Duration timeout,
            CompletableFuture<Message> response,
            Consumer<Exchange> whenOver) {
        this.io = setting.io();
        this.servers = servers;
        this.deadline = Deadline.after(timeout);
        this.response = response;
        this.whenOver = whenOver;
        servers.inTurn().stream()
                .sorted(Comparator.comparing(NameServer::isDown))
                .forEach(server -> conversations.add(new Conversation(setting, server, this)));
    }

    void start() {
        if (conversations.isEmpty()) {
            giveUp();
        } else {
            sendAndWait();
        }
    }

    Duration age() {
        return age.elapsed();
    }

    /** Ends it with the best that there is: a denial that was held back, or what was wrong with each server. */
    void giveUp() {
        Optional<Conversation> denier = firstDenier();
        if (denier.isPresent()) {
            awaitedBefore(denier.get())
                    .filter(Conversation::serverWasSilent)
                    .forEach(silent -> silent.server().markDown());
            acceptDenial(denier.get());
            return;
        }
        boolean heard = conversations.stream().anyMatch(Conversation::answeredBadly);
        end();
        response.completeExceptionally(QueryFailure.ofServers(
                heard ? Status.SERVER_FAILED : Status.NO_ANSWER,
                conversations.stream()
                        .filter(Conversation::hasBegun)
                        .map(Conversation::trouble)
                        .toList()));
    }

    @Override
    public void answered(Conversation conversation, Message message) {
        if (Messages.isDenial(message)) {
            denials.put(conversation, message);
            proceed();
        } else {
            accept(conversation, message);
        }
    }

    @Override
    public void failed() {
        proceed();
    }

    /** Goes on after a denial or a failure. */
    private void proceed() {
        Optional<Conversation> denier = firstDenier();
        if (denier.isPresent() && awaitedBefore(denier.get()).findAny().isEmpty()) {
            acceptDenial(denier.get());
        } else if (conversations.stream().allMatch(Conversation::hasFailed)) {
            giveUp();
        } else {
            worthAsking().filter(next -> !next.hasBegun()).findFirst().ifPresent(next -> {
                turns = conversations.indexOf(next) + 1;
                next.send();
            });
        }
    }

    private void acceptDenial(Conversation denier) {
        Message denial = Objects.requireNonNull(denials.get(denier));
        if (rank(denier) > 0) {
            Messages.limitDenial(denial, SPARE_DENIAL_SECONDS);
        }
        accept(denier, denial);
    }

    private void accept(Conversation conversation, Message message) {
        Conversation first = conversations.get(0);
        if (!conversation.equals(first) && !first.answeredBadly()) {
            servers.prefer(conversation.server());
        }
        end();
        response.complete(message);
    }

    private Optional<Conversation> firstDenier() {
        return denials.keySet().stream().min(Comparator.comparingInt(this::rank));
    }

    /** Returns the conversations with the servers that are listed before this one, and may still answer. */
    private Stream<Conversation> awaitedBefore(Conversation denier) {
        return conversations.stream()
                .filter(other -> rank(other) < rank(denier)
                        && !other.hasFailed()
                        && !other.server().isDown());
    }

    private Stream<Conversation> worthAsking() {
        return firstDenier()
                .map(this::awaitedBefore)
                .orElseGet(() -> conversations.stream().filter(one -> !one.hasFailed()));
    }

    private int rank(Conversation conversation) {
        return servers.configured().indexOf(conversation.server());
    }

    private void sendAndWait() {
        Duration interval = FIRST_INTERVAL.multipliedBy(1L << Math.min(MAX_DOUBLINGS, turns / conversations.size()));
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
        for (int i = 0; i < conversations.size(); i++) {
            Conversation next = conversations.get(turns++ % conversations.size());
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
        conversations.forEach(Conversation::close);
        whenOver.accept(this);
    }
}
