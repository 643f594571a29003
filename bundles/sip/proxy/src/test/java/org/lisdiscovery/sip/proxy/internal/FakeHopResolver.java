package org.lisdiscovery.sip.proxy.internal;

import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.dns.Answer;
import org.lisdiscovery.dns.HostResolver.Addresses;
import org.lisdiscovery.dns.NextHopResolver;
import org.lisdiscovery.dns.RecordResolver.Naptr;
import org.lisdiscovery.dns.RecordResolver.Srv;

/** Gives every name the same addresses, and no NAPTR or SRV record. */
record FakeHopResolver(Supplier<CompletableFuture<List<InetAddress>>> addresses) implements NextHopResolver {
    @Override
    public CompletableFuture<Addresses> hopAddresses(String host, Deadline deadline) {
        return addresses.get().thenApply(found -> new Addresses(found, List.of()));
    }

    @Override
    public CompletableFuture<Answer<Naptr>> hopNaptr(String name, Deadline deadline) {
        return CompletableFuture.completedFuture(Answer.none(name, Answer.Status.NO_RECORD, "no record"));
    }

    @Override
    public CompletableFuture<Answer<Srv>> hopSrv(String name, Deadline deadline) {
        return CompletableFuture.completedFuture(Answer.none(name, Answer.Status.NO_RECORD, "no record"));
    }
}
