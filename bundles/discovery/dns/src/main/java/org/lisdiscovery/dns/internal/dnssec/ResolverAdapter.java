package org.lisdiscovery.dns.internal.dnssec;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.lisdiscovery.dns.internal.wire.DnsTransport;
import org.xbill.DNS.EDNSOption;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Record;
import org.xbill.DNS.Resolver;
import org.xbill.DNS.Section;
import org.xbill.DNS.TSIG;
import org.xbill.DNS.Type;

/** Adapts our transport to dnsjava's validator. The transport has its own settings, so the setters do nothing. */
final class ResolverAdapter implements Resolver {
    private final DnsTransport transport;
    private final Name anchor;
    private final Map<Record, CompletableFuture<Message>> keyQueries = new ConcurrentHashMap<>();

    ResolverAdapter(DnsTransport transport, Name anchor) {
        this.transport = transport;
        this.anchor = anchor;
    }

    @Override
    public CompletionStage<Message> sendAsync(Message query, Executor executor) {
        Record question = query.getQuestion();
        if (question.getType() == Type.DS || question.getType() == Type.DNSKEY) {
            // Each caller gets a copy, because the validator changes the message.
            return shared(question).thenApplyAsync(Message::clone, executor);
        }
        return transport.ask(question).thenApplyAsync(response -> screened(question, response), executor);
    }

    private Message screened(Record question, Message response) {
        if (question.getType() != Type.CNAME && response.findRRset(question.getName(), Type.CNAME, Section.ANSWER)) {
            throw new IsAlias();
        }
        return new BailiwickFilter(question.getName(), anchor).apply(response);
    }

    /** Shares a query in flight, because the validations of many names need the same keys. */
    private CompletableFuture<Message> shared(Record question) {
        CompletableFuture<Message> response = keyQueries.computeIfAbsent(question, transport::ask);
        return response.whenComplete((message, failure) -> keyQueries.remove(question, response));
    }

    @Override
    public void setPort(int port) {}

    @Override
    public void setTCP(boolean flag) {}

    @Override
    public void setIgnoreTruncation(boolean flag) {}

    @Override
    public void setEDNS(int version, int payloadSize, int flags, List<EDNSOption> options) {}

    @Override
    public void setTSIGKey(TSIG key) {}

    @Override
    public void setTimeout(Duration timeout) {}

    /** The name turned out to be an alias. */
    static final class IsAlias extends RuntimeException {
        private static final long serialVersionUID = 1;

        IsAlias() {
            super("an alias", null, false, false);
        }
    }
}
