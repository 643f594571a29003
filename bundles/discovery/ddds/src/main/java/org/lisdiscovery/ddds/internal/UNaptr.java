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

/** U-NAPTR on the suite's resolver. It keeps nothing itself, so no outcome outlives a record that it rests on. */
@Component(immediate = true)
public final class UNaptr implements Ddds {
    private final RecordResolver dns;
    private final Patience patience;

    @Activate
    public UNaptr(@Reference(name = "dns") RecordResolver dns) {
        this(dns, Patience.USUAL);
    }

    UNaptr(RecordResolver dns, Patience patience) {
        this.dns = dns;
        this.patience = patience;
    }

    @Override
    public CompletableFuture<Resolution> resolve(String domain, String service, Deadline deadline) {
        // The spelling of a replacement, so that a loop back to the domain is seen at once.
        String name = domain.toLowerCase(Locale.ROOT) + (domain.isEmpty() || domain.endsWith(".") ? "" : ".");
        Stopwatch stopwatch = new Stopwatch();
        return dns.naptr(name, deadline)
                .thenCompose(answer -> new Search(dns, name, service, deadline, patience)
                        .start(Node.of(answer, service, stopwatch.elapsed())));
    }

    @Override
    public void forget() {
        dns.forget();
    }
}
