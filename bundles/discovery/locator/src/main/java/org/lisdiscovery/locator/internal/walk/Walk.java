package org.lisdiscovery.locator.internal.walk;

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

/**
 * The procedure of RFC 5986 §2 and RFC 7216 §4 for one target. Queries go out side by side, but precedence decides,
 * never speed: whenever an answer arrives or one becomes overdue, the leads are gone through again from the top.
 */
public final class Walk {
    /** Every question ends by the deadline; this only keeps one that does not from holding the walk for ever. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    private final Plan plan;
    private final Questions questions;
    private final Alarms alarms;
    private final Deadline giveUp;
    private final CompletableFuture<Ending> ending = new CompletableFuture<>();

    // Guarded by this.
    private final List<Branch> branches = new ArrayList<>();
    private final Set<Lead> followed = new HashSet<>();
    private int stagesOpened;
    private @Nullable CompletableFuture<List<Lead>> openingStage;
    private Deadline wakeAt;
    private @Nullable Future<?> alarm;
    private boolean ended;

    public Walk(Plan plan, Questions questions, Alarms alarms) {
        this.plan = plan;
        this.questions = questions;
        this.alarms = alarms;
        this.giveUp = Deadline.after(questions.deadline().remaining().plus(GRACE));
        this.wakeAt = giveUp;
    }

    /** Starts the walk, or takes it further. Never blocks. */
    public void advance() {
        Ending end = null;
        List<CompletableFuture<?>> toWatch;
        synchronized (this) {
            if (ended) {
                return;
            }
            if (alarm != null) {
                alarm.cancel(false);
            }
            wakeAt = giveUp;
            boolean decided = decide();
            ended = decided || giveUp.hasPassed();
            if (ended) {
                end = Ending.of(questions, plan, branches, decided);
            } else {
                alarm = alarms.set(wakeAt.remaining(), this::advance);
            }
            toWatch = questions.takeUnwatched();
        }
        if (end != null) {
            ending.complete(end);
        } else {
            for (CompletableFuture<?> answer : toWatch) {
                answer.thenRun(this::advance);
            }
        }
    }

    /** Takes account of somebody who waits for {@code limit}. */
    public synchronized void expectWithin(Duration limit) {
        questions.expectWithin(limit);
    }

    public CompletableFuture<Ending> ending() {
        return ending;
    }

    /** Returns how things stand, for somebody who cannot wait any longer. */
    public synchronized Ending soFar() {
        return Ending.of(questions, plan, branches, ended);
    }

    /** Returns whether the walk is over. */
    private boolean decide() {
        boolean nameSilent = false;
        boolean lisSlow = false;
        for (int i = 0; ; i++) {
            boolean overdue = nameSilent || lisSlow;
            while (i == branches.size()) {
                if (stagesOpened == plan.stages().size()) {
                    return !overdue;
                }
                if (!openNextStage(overdue)) {
                    return false;
                }
            }
            switch (branches.get(i).advance(deadline -> wakeAt = deadline)) {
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

    /** Returns false if its leads are not known yet, or may not be followed yet. */
    private boolean openNextStage(boolean overdue) {
        Plan.Stage stage = plan.stages().get(stagesOpened);
        if (stage.lastResort() && overdue) {
            return false;
        }
        CompletableFuture<List<Lead>> leads = Optional.ofNullable(openingStage)
                .orElseGet(() -> questions.watch(stage.leads().get()));
        openingStage = leads;
        if (!leads.isDone()) {
            return false;
        }
        for (Lead lead : leads.join()) {
            // Sources that agree, and addresses in one network, share names.
            Lead sameQuestion = new Lead(lead.domain(), lead.uri(), Optional.empty(), "", lead.reach(), lead.via());
            if (followed.add(sameQuestion)) {
                branches.add(new Branch(lead, questions));
            }
        }
        openingStage = null;
        stagesOpened++;
        return true;
    }
}
