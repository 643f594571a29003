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
 * One U-NAPTR resolution. All branches are queried in parallel. Once a URI is known, the other branches get a short
 * timeout, because a URI that is returned at the deadline leaves no time to use it.
 */
final class NaptrSearch {
    private final RecordResolver dns;
    private final String domain;
    private final String service;
    private final BranchTimeouts timeouts;
    private final CompletableFuture<Resolution> result = new CompletableFuture<>();
    // All that follows is guarded by this.
    private final Set<String> asked = new HashSet<>();
    private final Map<String, Query> queries = new HashMap<>();
    private final Map<String, RuleSet> answered = new HashMap<>();
    private Deadline deadline;
    private Stage stage = Stage.NO_URI;

    NaptrSearch(RecordResolver dns, String domain, String service, Deadline deadline, BranchTimeouts timeouts) {
        this.dns = dns;
        this.domain = domain;
        this.service = service;
        this.deadline = deadline;
        this.timeouts = timeouts;
    }

    /** Starts from the domain's own records. */
    CompletableFuture<Resolution> start(RuleSet first) {
        synchronized (this) {
            answered.put(domain, first);
        }
        proceed();
        return result;
    }

    /** Chooses the next queries under the lock, and sends them without the lock. */
    private void proceed() {
        NaptrTraversal traversal;
        List<Query> due = new ArrayList<>();
        synchronized (this) {
            traversal = new NaptrTraversal(domain, answered, asked);
            if (!traversal.missing().isEmpty()) {
                shortenDeadline(traversal);
            }
            for (String name : traversal.missing()) {
                Query earlier = queries.get(name);
                // Asking again sends nothing: it joins the query in flight, with the new deadline.
                if (earlier == null || !earlier.deadline().equals(deadline)) {
                    Query query = new Query(name, deadline, earlier == null ? new Stopwatch() : earlier.stopwatch());
                    queries.put(name, query);
                    due.add(query);
                }
            }
        }
        if (traversal.missing().isEmpty()) {
            result.complete(traversal.resolution());
        }
        for (Query query : due) {
            dns.naptr(query.name(), query.deadline()).thenAccept(answer -> take(query, answer));
        }
    }

    private void shortenDeadline(NaptrTraversal traversal) {
        Stage now =
                !traversal.hasUris() ? Stage.NO_URI : traversal.isFirstChoiceOpen() ? Stage.SOME_URI : Stage.BEST_URI;
        if (now != stage) {
            stage = now;
            Duration wait = now == Stage.SOME_URI ? timeouts.forBetter() : timeouts.forSpares();
            deadline = deadline.atMost(deadline.remaining().dividedBy(2)).atMost(wait);
        }
    }

    private void take(Query query, Answer<Naptr> answer) {
        synchronized (this) {
            if (answered.containsKey(query.name())) {
                return;
            }
            answered.put(
                    query.name(), RuleSet.of(answer, service, query.stopwatch().elapsed()));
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
