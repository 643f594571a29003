package org.lisdiscovery.zone.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.zone.ZoneChecker;
import org.lisdiscovery.api.zone.ZoneReport;
import org.lisdiscovery.api.zone.ZoneReport.Finding;
import org.lisdiscovery.api.zone.ZoneReport.Severity;
import org.lisdiscovery.ddds.Ddds;
import org.lisdiscovery.held.Held;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The {@link ZoneChecker} service. It uses the same resolver and HELD client as calls do. */
@Component
public final class ZoneCheck implements ZoneChecker {
    private static final int FEWEST_NAMES = 100;
    private static final int MOST_NAMES = 100_000;

    private final Ddds ddds;
    private final Held held;

    @Activate
    public ZoneCheck(@Reference(name = "ddds") Ddds ddds, @Reference(name = "held") Held held) {
        this.ddds = ddds;
        this.held = held;
    }

    @Override
    public ZoneReport check(String cidr, int maxNames, Duration limit, Consumer<String> progress)
            throws InterruptedException {
        AddressBlock network = AddressBlock.parse(cidr);
        if (maxNames < FEWEST_NAMES || maxNames > MOST_NAMES) {
            throw new IllegalArgumentException(
                    maxNames + " is out of range for the number of names: use " + FEWEST_NAMES + " to " + MOST_NAMES);
        }
        Deadline end = Deadline.after(limit);
        progress.accept("looking up at most " + maxNames + " names for " + network);
        // The last quarter of the time is kept for the LISs.
        NaptrQueries naptr = new NaptrQueries(
                ddds, maxNames, end.atMost(limit.multipliedBy(3).dividedBy(4)), progress);
        ZoneScan scan = ZoneScan.of(network, naptr);
        boolean cutShort = scan.isSampled() && naptr.isLate();

        List<ZoneReport.Range> ranges = Coverage.of(scan);
        List<Finding> findings = new ArrayList<>(RecordFaults.of(scan, ranges));
        findings.addAll(LisProbes.of(held, scan, ranges, end, progress));
        if (cutShort) {
            String text = "the time ran out, so the check is incomplete; allow longer, or fewer names";
            findings.add(new Finding(Severity.ERROR, "limit", network.toString(), text));
        }
        findings.sort(Comparator.comparing(Finding::severity));
        return new ZoneReport(network.toString(), ranges, findings, naptr.asked(), scan.isSampled());
    }
}
