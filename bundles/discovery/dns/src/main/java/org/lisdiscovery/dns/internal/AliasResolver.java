package org.lisdiscovery.dns.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Timeouts;
import org.lisdiscovery.dns.Answer;
import org.lisdiscovery.dns.Answer.Security;
import org.lisdiscovery.dns.Answer.Status;
import org.xbill.DNS.CNAMERecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.Record;
import org.xbill.DNS.TextParseException;

/** Follows a name through its aliases to its records, for one caller and within that caller's deadline. */
record AliasResolver(DnsCache replies, Timeouts timeouts) {
    <T> CompletableFuture<Answer<T>> lookUp(String text, RecordType<T> type, Deadline deadline) {
        // Most lookups are cache hits, which need not parse the name.
        String absolute = text.isEmpty() || text.endsWith(".") ? text : text + ".";
        DnsReply known = replies.cached(absolute, type.code()).orElse(null);
        if (known != null && known.aliases().isEmpty()) {
            return CompletableFuture.completedFuture(
                    answer(absolute, known, type, known.security(), true, known.details()));
        }
        Optional<Name> name = parse(text);
        if (name.isEmpty()) {
            return CompletableFuture.completedFuture(Answer.none(text, Status.NO_SUCH_NAME, "not a domain name"));
        }
        Chain<T> chain = new Chain<>(replies, name.get().toString(), type);
        return timeouts.await(deadline.remaining(), chain.follow(name.get())).exceptionally(failure -> chain.late());
    }

    /** Returns how long the query about this name has been in flight, whoever began it. */
    Duration age(String text, RecordType<?> type) {
        return parse(text).map(name -> replies.age(name, type.code())).orElse(Duration.ZERO);
    }

    private static <T> Answer<T> answer(
            String name, DnsReply reply, RecordType<T> type, Security security, boolean cached, List<Step> details) {
        List<T> records = new ArrayList<>(reply.records().size());
        for (Record record : reply.records()) {
            records.add(type.reader().apply(record));
        }
        return new Answer<>(name, reply.status(), records, reply.words(), security, cached, details);
    }

    private static Optional<Name> parse(String text) {
        try {
            // dnsjava reads "@" as the origin.
            return text.equals("@")
                    ? Optional.empty()
                    : Optional.of(Name.fromString(text, Name.root).canonicalize());
        } catch (TextParseException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** A chain of aliases. Each link is cached and queried on its own, so two lookups can never wait for each other. */
    private static final class Chain<T> {
        private final DnsCache replies;
        private final String subject;
        private final RecordType<T> type;
        // Guarded by this: the deadline may pass while a link is added.
        private final List<Step> aliases = new ArrayList<>();
        private Security security = Security.SECURE;
        private boolean cached = true;

        Chain(DnsCache replies, String subject, RecordType<T> type) {
            this.replies = replies;
            this.subject = subject;
            this.type = type;
        }

        CompletableFuture<Answer<T>> follow(Name name) {
            return replies.fetch(name, type.code()).thenCompose(fetched -> {
                DnsReply reply = fetched.reply();
                if (add(reply, fetched.cached()) > DnsReply.MAX_ALIASES) {
                    String words = "its aliases form a loop, or are more than " + DnsReply.MAX_ALIASES;
                    return CompletableFuture.completedFuture(Answer.none(subject, Status.SERVER_FAILED, words));
                }
                return reply.next().map(this::follow).orElseGet(() -> CompletableFuture.completedFuture(end(reply)));
            });
        }

        synchronized Answer<T> late() {
            Status status = Status.NO_ANSWER;
            return new Answer<>(subject, status, List.of(), status.words(), Security.UNCHECKED, false, aliases);
        }

        private synchronized int add(DnsReply reply, boolean fromCache) {
            cached &= fromCache;
            security = reply.security().compareTo(security) > 0 ? reply.security() : security;
            for (CNAMERecord alias : reply.aliases()) {
                aliases.add(new Step(
                        "cname",
                        alias.getName().toString(),
                        Step.Status.OK,
                        alias.getTarget().toString()));
            }
            return aliases.size();
        }

        private synchronized Answer<T> end(DnsReply reply) {
            List<Step> details = new ArrayList<>(aliases);
            details.addAll(reply.details());
            return answer(subject, reply, type, security, cached, details);
        }
    }
}
