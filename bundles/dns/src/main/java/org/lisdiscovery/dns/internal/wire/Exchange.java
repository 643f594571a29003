package org.lisdiscovery.dns.internal.wire;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.dns.Answer.Status;
import org.xbill.DNS.Message;

/**
 * One question, put to the servers in turn until one answers. Those asked earlier are still listened to. With one
 * server it goes out at 0, 200, 600 and 1400 ms, so that a call's second has room for two losses.
 */
final class Exchange implements Conversation.Listener {
    private static final Duration FIRST_INTERVAL = Duration.ofMillis(200);
    private static final int MAX_DOUBLINGS = 3;

    private final EventLoop loop;
    private final ServerOrder order;
    private final Deadline deadline;
    private final CompletableFuture<Message> response;
    private final Consumer<Exchange> whenOver;
    private final List<Conversation> conversations = new ArrayList<>();
    private final Stopwatch age = new Stopwatch();
    private int turns;

    Exchange(
            Conversation.Setting setting,
            ServerOrder order,
            Duration timeout,
            CompletableFuture<Message> response,
            Consumer<Exchange> whenOver) {
        this.loop = setting.loop();
        this.order = order;
        this.deadline = Deadline.after(timeout);
        this.response = response;
        this.whenOver = whenOver;
        for (InetSocketAddress server : order.servers()) {
            conversations.add(new Conversation(setting, server, this));
        }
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

    void giveUp() {
        boolean heard = conversations.stream().anyMatch(Conversation::answeredBadly);
        end();
        response.completeExceptionally(QueryFailure.ofServers(
                heard ? Status.SERVER_FAILED : Status.NO_ANSWER,
                conversations.stream().limit(turns).map(Conversation::trouble).toList()));
    }

    @Override
    public void answered(Conversation conversation, Message message) {
        Conversation first = conversations.get(0);
        if (!conversation.equals(first) && !first.answeredBadly()) {
            order.prefer(conversation.server());
        }
        end();
        response.complete(message);
    }

    @Override
    public void failed() {
        if (turns < conversations.size()) {
            sendToNext();
        } else if (conversations.stream().allMatch(Conversation::hasFailed)) {
            giveUp();
        }
    }

    private void sendAndWait() {
        Duration interval = FIRST_INTERVAL.multipliedBy(1L << Math.min(MAX_DOUBLINGS, turns / conversations.size()));
        loop.schedule(deadline.atMost(interval).remaining(), this::waited);
        sendToNext();
    }

    private void waited() {
        if (response.isDone()) {
            return;
        }
        if (deadline.hasPassed()) {
            giveUp();
        } else {
            sendAndWait();
        }
    }

    private void sendToNext() {
        for (int i = 0; i < conversations.size(); i++) {
            Conversation next = conversations.get(turns++ % conversations.size());
            if (!next.hasFailed()) {
                next.send();
                return;
            }
        }
    }

    private void end() {
        conversations.forEach(Conversation::close);
        whenOver.accept(this);
    }
}
