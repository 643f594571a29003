package org.lisdiscovery.lost.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.api.source.Inquiry;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.http.Reach;
import org.lisdiscovery.spi.LostDomains;

/**
 * The LoST servers that DHCP names (RFC 5223). DHCP is asked on a background thread, and a call uses the last answer.
 */
final class DhcpServers implements AutoCloseable {
    private static final Duration LIMIT = Duration.ofSeconds(2);
    private static final Duration INTERVAL = Duration.ofMinutes(10);
    private static final int MAX_SERVERS = 4;
    private static final Discovered NONE = new Discovered(List.of(), List.of());

    private final ScheduledThreadPoolExecutor thread = Threads.timer("lost-dhcp");
    // The fields below are written under this object's lock, which is never held while DHCP is asked.
    private boolean wanted;
    private int restarts;
    private @Nullable LostDomains source;
    private @Nullable Future<?> asking;
    private CompletableFuture<Void> firstAnswer = CompletableFuture.completedFuture(null);
    private volatile Discovered known = NONE;

    /** The servers, or else the steps that say why there are none. */
    record Discovered(List<LostServer> servers, List<Step> steps) {}

    Discovered known() {
        return known;
    }

    synchronized CompletableFuture<Void> asked() {
        return firstAnswer;
    }

    synchronized void want(boolean now) {
        wanted = now;
        restart();
    }

    synchronized void bind(LostDomains bound) {
        source = bound;
        restart();
    }

    synchronized void unbind(LostDomains gone) {
        if (gone.equals(source)) {
            source = null;
            restart();
        }
    }

    @Override
    public void close() {
        want(false);
        thread.shutdownNow();
    }

    private void restart() {
        if (asking != null) {
            asking.cancel(true);
        }
        CompletableFuture<Void> superseded = firstAnswer;
        CompletableFuture<Void> round = new CompletableFuture<>();
        firstAnswer = round;
        round.thenRun(() -> superseded.complete(null));
        int number = ++restarts;
        LostDomains domains = source;
        if (wanted && domains != null) {
            if (known.servers().isEmpty()) {
                known = without(Status.SKIPPED, "it has not answered yet");
            }
            asking = thread.scheduleWithFixedDelay(
                    () -> accept(number, round, ask(domains)), 0, INTERVAL.toSeconds(), TimeUnit.SECONDS);
        } else {
            known = wanted ? without(Status.FAILED, "the bundle org.lisdiscovery.domain.dhcp is not running") : NONE;
            round.complete(null);
        }
    }

    /**
     * An empty answer does not remove the servers that were named before: a LoST server can be asked from any network.
     */
    private void accept(int number, CompletableFuture<Void> round, Discovered answer) {
        synchronized (this) {
            if (number != restarts) {
                return;
            }
            if (!answer.servers().isEmpty() || known.servers().isEmpty()) {
                known = answer;
            }
        }
        round.complete(null);
    }

    private static Discovered ask(LostDomains domains) {
        Notes notes = new Notes(Deadline.after(LIMIT), new CopyOnWriteArrayList<>());
        try {
            List<LostServer> servers = domains.lostDomains(notes).stream()
                    .limit(MAX_SERVERS)
                    .<LostServer>map(name -> new LostServer.Named(name, Reach.LOCAL_NETWORK))
                    .toList();
            return new Discovered(servers, servers.isEmpty() ? List.copyOf(notes.steps()) : List.of());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return NONE;
        } catch (IOException | RuntimeException | LinkageError e) {
            return without(Status.FAILED, Failures.describe(e));
        }
    }

    private static Discovered without(Status status, String why) {
        return new Discovered(List.of(), List.of(new Step(MappingSearch.STEP, "dhcp", status, why)));
    }

    private record Notes(Deadline deadline, List<Step> steps) implements Inquiry {
        @Override
        public void note(String subject, Status status, String result) {
            steps.add(new Step(MappingSearch.STEP, "dhcp " + subject, status, result));
        }
    }
}
