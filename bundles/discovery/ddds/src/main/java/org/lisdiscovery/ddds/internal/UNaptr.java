package org.lisdiscovery.ddds.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.ddds.Ddds;
import org.lisdiscovery.ddds.Resolution;
import org.lisdiscovery.dns.Answer;
import org.lisdiscovery.dns.RecordResolver;
import org.lisdiscovery.dns.RecordResolver.Naptr;
import org.lisdiscovery.spi.Cast;
import org.lisdiscovery.spi.Rehearsable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** U-NAPTR on the suite's resolver. It keeps nothing itself, so no outcome outlives a record that it rests on. */
@Component(immediate = true)
public final class UNaptr implements Ddds, Rehearsable<Ddds> {
    private final RecordResolver dns;
    private final Patience patience;

    @Activate
    public UNaptr(@Reference(name = "dns") RecordResolver dns) {
        this(dns, Patience.USUAL);
    }

    UNaptr(RecordResolver dns, Patience patience) {
        this.dns = dns;
        this.patience = patience;
        warmUp();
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

    @Override
    public Ddds understudy(Cast cast) throws IOException {
        return new UNaptr(cast.get(RecordResolver.class), patience);
    }

    /** Loads the classes that the first call would otherwise wait for. */
    private static void warmUp() {
        List<Naptr> records = List.of(new Naptr(1, 1, "u", "a:b", "!.*!a://b!", "."), new Naptr(1, 1, "", "", "", "."));
        Answer<Naptr> answer =
                new Answer<>(".", Answer.Status.FOUND, records, "", Answer.Security.UNCHECKED, false, List.of());
        new Walk(".", Map.of(".", Node.of(answer, "a:b", Duration.ZERO)), new HashSet<>()).resolution();
    }
}
