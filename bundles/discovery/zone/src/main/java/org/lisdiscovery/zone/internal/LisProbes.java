package org.lisdiscovery.zone.internal;

import static org.lisdiscovery.api.zone.ZoneReport.Severity.ERROR;
import static org.lisdiscovery.api.zone.ZoneReport.Severity.NOTE;
import static org.lisdiscovery.api.zone.ZoneReport.Severity.WARNING;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.zone.ZoneReport.Finding;
import org.lisdiscovery.api.zone.ZoneReport.Range;
import org.lisdiscovery.held.Held;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.held.HeldQuery;
import org.lisdiscovery.http.Reach;

/**
 * Checks that each LIS answers HELD. The request is about this host, so that no subscriber is located for a check. Any
 * HELD message counts, even {@code notLocatable}, since this host need not be in the LIS's network.
 */
final class LisProbes {
    private static final int MAX_PROBES = 32;
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private LisProbes() {}

    static List<Finding> of(Held held, ZoneScan scan, List<Range> ranges, Deadline deadline, Consumer<String> progress)
            throws InterruptedException {
        List<HeldQuery> queries = queries(scan, ranges);
        List<Finding> findings = new ArrayList<>();
        if (queries.size() > MAX_PROBES) {
            String text = "only " + MAX_PROBES + " of its " + queries.size() + " LISs were asked; check it in parts";
            findings.add(new Finding(WARNING, "limit", scan.network().toString(), text));
        }
        List<HeldQuery> asked = queries.stream().limit(MAX_PROBES).toList();
        if (!asked.isEmpty()) {
            progress.accept("asking " + (asked.size() == 1 ? "the LIS" : asked.size() + " LISs"));
        }
        List<CompletableFuture<HeldAnswer>> answers = asked.stream()
                .map(query -> held.request(query, deadline.atMost(TIMEOUT)))
                .toList();
        for (int i = 0; i < asked.size(); i++) {
            String lis = Coverage.shown(asked.get(i).lis());
            findings.add(judge(lis, await(answers.get(i))));
            if ("http".equalsIgnoreCase(asked.get(i).lis().getScheme())) {
                findings.add(new Finding(WARNING, "insecure", lis, "plain http: clients cannot authenticate it"));
            }
        }
        return findings;
    }

    /** Returns one query for each LIS in use. The address guard treats it like a subscriber's own request. */
    private static List<HeldQuery> queries(ZoneScan scan, List<Range> ranges) {
        var inUse = ranges.stream().flatMap(range -> range.lis().stream()).collect(Collectors.toSet());
        AddressBlock network = scan.network();
        return scan.answers().keySet().stream()
                .filter(scan::reachesClients)
                .flatMap(block -> {
                    Reach reach = Reach.from(network.address(block.first().max(network.first())));
                    return scan.uris(block).stream()
                            .filter(uri -> inUse.contains(Coverage.shown(uri)))
                            .map(uri -> new HeldQuery(uri, Target.thisHost(), reach, Optional.empty()));
                })
                .distinct()
                .toList();
    }

    private static Finding judge(String lis, HeldAnswer answer) {
        if (answer.status() != HeldAnswer.Status.FAILED && answer.status() != HeldAnswer.Status.REFUSED) {
            return new Finding(NOTE, "lis", lis, "answers HELD");
        }
        // Each address of the LIS may have failed for a different reason.
        String causes = answer.steps().stream()
                .filter(step -> step.status() == Step.Status.FAILED)
                .map(Step::result)
                .distinct()
                .collect(Collectors.joining("; "));
        return new Finding(ERROR, "lis", lis, causes);
    }

    private static HeldAnswer await(CompletableFuture<HeldAnswer> answer) throws InterruptedException {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException("the HELD client failed instead of answering", e);
        }
    }
}
