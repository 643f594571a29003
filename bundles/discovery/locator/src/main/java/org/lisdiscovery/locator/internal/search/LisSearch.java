package org.lisdiscovery.locator.internal.search;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Timeouts;

/**
 * The procedure of RFC 5986 §2 and RFC 7216 §4 for one target. Queries go out side by side, but precedence decides,
 * never speed: whenever an answer arrives or one becomes overdue, the candidates are checked again from the first.
 */
public final class LisSearch {
    /** Every query should end by the deadline. If one does not, the search ends this much later. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    private final SearchOrder order;
    private final SearchQueries queries;
    private final Timeouts timeouts;
    private final Deadline giveUp;
    private final CompletableFuture<SearchResult> result = new CompletableFuture<>();

    // Guarded by this.
    private final List<CandidateCheck> checks = new ArrayList<>();
    private final Set<LisCandidate> followed = new HashSet<>();
    private int stagesOpened;
    private @Nullable CompletableFuture<List<LisCandidate>> openingStage;
    private Deadline wakeAt;
    private @Nullable Future<?> timer;
    private boolean ended;

    public LisSearch(SearchOrder order, SearchQueries queries, Timeouts timeouts) {
        this.order = order;
        this.queries = queries;
        this.timeouts = timeouts;
        this.giveUp = Deadline.after(queries.deadline().remaining().plus(GRACE));
        this.wakeAt = giveUp;
    }

    /** Starts the search, or takes it further. Never blocks. */
    public void advance() {
        SearchResult end = null;
        List<CompletableFuture<?>> toWatch;
        synchronized (this) {
            if (ended) {
                return;
            }
            if (timer != null) {
                timer.cancel(false);
            }
            wakeAt = giveUp;
            boolean decided = decide();
            ended = decided || giveUp.hasPassed();
            if (ended) {
                end = SearchResult.of(queries, order, checks, decided);
            } else {
                timer = timeouts.schedule(wakeAt.remaining(), this::advance);
            }
            toWatch = queries.takeUnwatched();
        }
        if (end != null) {
            result.complete(end);
        } else {
            for (CompletableFuture<?> answer : toWatch) {
                answer.thenRun(this::advance);
            }
        }
    }

    /** Shortens the queries' timeout for a call that waits only for {@code limit}. */
    public synchronized void expectWithin(Duration limit) {
        queries.expectWithin(limit);
    }

    public CompletableFuture<SearchResult> result() {
        return result;
    }

    /** Returns the result so far, for a call that cannot wait any longer. */
    public synchronized SearchResult soFar() {
        return SearchResult.of(queries, order, checks, ended);
    }

    /** Returns whether the search is over. */
    private boolean decide() {
        boolean nameSilent = false;
        boolean lisSlow = false;
        for (int i = 0; ; i++) {
            boolean overdue = nameSilent || lisSlow;
            while (i == checks.size()) {
                if (stagesOpened == order.stages().size()) {
                    return !overdue;
                }
                if (!openNextStage(overdue)) {
                    return false;
                }
            }
            switch (checks.get(i).advance(deadline -> wakeAt = deadline)) {
                case WAITING -> {
                    return false;
                }
                case FOUND -> {
                    return !lisSlow;
                }
                case VERIFIED -> {
                    return !overdue;
                }
                case NAME_SILENT -> nameSilent = true;
                case LIS_SLOW -> lisSlow = true;
                case DEAD_END -> {}
            }
        }
    }

    /** Returns false if the stage's candidates are not known yet, or may not be checked yet. */
    private boolean openNextStage(boolean overdue) {
        SearchOrder.Stage stage = order.stages().get(stagesOpened);
        if (stage.lastResort() && overdue) {
            return false;
        }
        CompletableFuture<List<LisCandidate>> candidates = Optional.ofNullable(openingStage)
                .orElseGet(() -> queries.watch(stage.candidates().get()));
        openingStage = candidates;
        if (!candidates.isDone()) {
            return false;
        }
        for (LisCandidate candidate : candidates.join()) {
            // Sources that agree, and addresses in one network, share names.
            LisCandidate sameQuery = new LisCandidate(
                    candidate.domain(), candidate.uri(), Optional.empty(), "", candidate.reach(), candidate.via());
            if (followed.add(sameQuery)) {
                checks.add(new CandidateCheck(candidate, queries));
            }
        }
        openingStage = null;
        stagesOpened++;
        return true;
    }
}
