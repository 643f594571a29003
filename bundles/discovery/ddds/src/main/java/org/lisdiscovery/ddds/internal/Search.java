package org.lisdiscovery.ddds.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.ddds.Resolution;
import org.lisdiscovery.dns.Answer;
import org.lisdiscovery.dns.RecordResolver;
import org.lisdiscovery.dns.RecordResolver.Naptr;

/**
 * One resolution. All branches are asked side by side. Once a URI is known the others get only a little longer, since
 * a URI that is handed over at the deadline is as good as lost.
 */
final class Search {
    private final RecordResolver dns;
    private final String domain;
    private final String service;
    private final Patience patience;
    private final CompletableFuture<Resolution> result = new CompletableFuture<>();
    // All that follows is guarded by this.
    private final Set<String> asked = new HashSet<>();
    private final Map<String, Query> queries = new HashMap<>();
    private final Map<String, Node> answered = new HashMap<>();
    private Deadline deadline;
    private Stage stage = Stage.NO_URI;

    Search(RecordResolver dns, String domain, String service, Deadline deadline, Patience patience) {
        this.dns = dns;
        this.domain = domain;
        this.service = service;
        this.deadline = deadline;
        this.patience = patience;
    }

    /** Goes on from what the domain itself has. */
    CompletableFuture<Resolution> start(Node first) {
        synchronized (this) {
            answered.put(domain, first);
        }
        proceed();
        return result;
    }

    /** Decides under the lock, and calls out without it. */
    private void proceed() {
        Walk walk;
        List<Query> due = new ArrayList<>();
        synchronized (this) {
            walk = new Walk(domain, answered, asked);
            if (!walk.missing().isEmpty()) {
                shortenDeadline(walk);
            }
            for (String name : walk.missing()) {
                Query earlier = queries.get(name);
                // Asking again sends nothing: it joins the query in flight, with the new deadline.
                if (earlier == null || !earlier.deadline().equals(deadline)) {
                    Query query = new Query(name, deadline, earlier == null ? new Stopwatch() : earlier.stopwatch());
                    queries.put(name, query);
                    due.add(query);
                }
            }
        }
        if (walk.missing().isEmpty()) {
            result.complete(walk.resolution());
        }
        for (Query query : due) {
            dns.naptr(query.name(), query.deadline()).thenAccept(answer -> take(query, answer));
        }
    }

    private void shortenDeadline(Walk walk) {
        Stage now = !walk.hasUris() ? Stage.NO_URI : walk.isFirstChoiceOpen() ? Stage.SOME_URI : Stage.BEST_URI;
        if (now != stage) {
            stage = now;
            Duration wait = now == Stage.SOME_URI ? patience.forBetter() : patience.forSpares();
            deadline = deadline.atMost(deadline.remaining().dividedBy(2)).atMost(wait);
        }
    }

    private void take(Query query, Answer<Naptr> answer) {
        synchronized (this) {
            if (answered.containsKey(query.name())) {
                return;
            }
            answered.put(
                    query.name(), Node.of(answer, service, query.stopwatch().elapsed()));
        }
        proceed();
    }

    /** How far the search has come. */
    private enum Stage {
        NO_URI,
        SOME_URI,
        BEST_URI
    }

    private record Query(String name, Deadline deadline, Stopwatch stopwatch) {}
}
