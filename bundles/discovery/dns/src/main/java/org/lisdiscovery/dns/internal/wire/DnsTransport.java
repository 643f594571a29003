package org.lisdiscovery.dns.internal.wire;

import java.util.concurrent.CompletableFuture;
import org.xbill.DNS.Message;
import org.xbill.DNS.Record;

/** Gets one question answered. */
@FunctionalInterface
public interface DnsTransport {
    /** Returns a response that says NOERROR or NXDOMAIN, or fails with a {@link QueryFailure}. Never blocks. */
    CompletableFuture<Message> ask(Record question);
}
