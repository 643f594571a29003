package org.lisdiscovery.ddds.internal;

import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.ddds.Ddds;
import org.lisdiscovery.ddds.Resolution;
import org.lisdiscovery.dns.RecordResolver;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** U-NAPTR on the suite's resolver. Only the resolver caches, so no result outlives the TTL of its records. */
@Component(immediate = true)
public final class UNaptr implements Ddds {
    private final RecordResolver dns;
    private final BranchTimeouts timeouts;

    @Activate
    public UNaptr(@Reference(name = "dns") RecordResolver dns) {
        this(dns, BranchTimeouts.DEFAULT);
    }

    UNaptr(RecordResolver dns, BranchTimeouts timeouts) {
        this.dns = dns;
        this.timeouts = timeouts;
    }

    @Override
    public CompletableFuture<Resolution> resolve(String domain, String service, Deadline deadline) {
        // Spelled like a NAPTR replacement, so that a loop back to the domain is seen at once.
        String name = domain.toLowerCase(Locale.ROOT) + (domain.isEmpty() || domain.endsWith(".") ? "" : ".");
        Stopwatch stopwatch = new Stopwatch();
        return dns.naptr(name, deadline)
                .thenCompose(answer -> new NaptrSearch(dns, name, service, deadline, timeouts)
                        .start(RuleSet.of(answer, service, stopwatch.elapsed())));
    }

    @Override
    public void forget() {
        dns.forget();
    }
}
