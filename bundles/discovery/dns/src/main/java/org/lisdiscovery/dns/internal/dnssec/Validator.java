package org.lisdiscovery.dns.internal.dnssec;

import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.stream.Collectors;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.dns.internal.wire.DnsTransport;
import org.lisdiscovery.dns.internal.wire.QueryFailure;
import org.xbill.DNS.DClass;
import org.xbill.DNS.DSRecord;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.RRset;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;
import org.xbill.DNS.TXTRecord;
import org.xbill.DNS.Type;
import org.xbill.DNS.dnssec.ValidatingResolver;

/**
 * A transport that lets no bogus response through, and sets the AD flag on exactly those that are secure.
 *
 * <p>Of a chain of aliases it returns only the first link. Given a whole chain, dnsjava stops checking at the first
 * unsigned link, and it takes a lone CNAME for a denial that lacks its proof.
 */
public final class Validator implements DnsTransport {
    /** The validations that may wait, a few seconds' work: a longer queue would only make every answer late. */
    private static final int MAX_BACKLOG = 500;

    /** One validator for each anchor, or "unsigned" learnt about a public zone would be applied to a private one below it. */
    private final Map<Name, ValidatingResolver> byAnchor = new HashMap<>();

    private final ThreadPoolExecutor worker;
    private final boolean signaturesRequired;

    /**
     * Creates a validator that knows no keys yet.
     *
     * @param transport asks with the DO and CD flags
     * @param worker checks the signatures, which takes too long for the thread that reads the sockets. For
     *     denials and new keys, dnsjava moves on to the JVM's default executor, whatever it is given.
     */
    public Validator(
            DnsTransport transport,
            List<DSRecord> anchors,
            boolean signaturesRequired,
            ThreadPoolExecutor worker,
            Clock clock) {
        this.worker = worker;
        this.signaturesRequired = signaturesRequired;
        TrustAnchors.byZone(anchors).forEach((zone, keys) -> {
            ValidatingResolver resolver = new ValidatingResolver(new ResolverAdapter(transport, zone), clock);
            // dnsjava has read anchors from a system property; only the configuration counts.
            resolver.getTrustAnchors().clear();
            keys.forEach(key -> resolver.getTrustAnchors().store(new RRset(key)));
            byAnchor.put(zone, resolver);
        });
    }

    @Override
    public CompletableFuture<Message> ask(Record question) {
        if (worker.getQueue().size() > MAX_BACKLOG) {
            return CompletableFuture.failedFuture(QueryFailure.notAsked("too many answers wait for DNSSEC validation"));
        }
        return validate(question)
                .exceptionallyCompose(failure -> Failures.unwrap(failure) instanceof ResolverAdapter.IsAlias
                        ? validate(Record.newRecord(question.getName(), Type.CNAME, DClass.IN))
                                .thenApply(Validator::alias)
                        : CompletableFuture.failedFuture(failure));
    }

    private CompletableFuture<Message> validate(Record question) {
        return resolverFor(question.getName())
                .sendAsync(Message.newQuery(question), worker)
                .toCompletableFuture()
                .thenApply(this::judged);
    }

    private ValidatingResolver resolverFor(Name name) {
        ValidatingResolver resolver = byAnchor.get(name);
        return resolver != null ? resolver : resolverFor(new Name(name, 1));
    }

    private Message judged(Message response) {
        // The transport lets no SERVFAIL through, so a SERVFAIL here is the validator's.
        if (response.getRcode() == Rcode.SERVFAIL) {
            throw QueryFailure.untrusted("DNSSEC bogus: " + reason(response));
        }
        if (signaturesRequired && !response.getHeader().getFlag(Flags.AD)) {
            throw QueryFailure.untrusted("DNSSEC unsigned, and dnssec is set to require");
        }
        return response;
    }

    /** A proof that there is no CNAME must not pass for a proof that there is no record of the type that was wanted. */
    private static Message alias(Message response) {
        if (!response.findRRset(response.getQuestion().getName(), Type.CNAME, Section.ANSWER)) {
            throw QueryFailure.untrusted("DNSSEC bogus: the answer has an alias that the zone denies");
        }
        return response;
    }

    /** dnsjava goes on to print the forged records and their signatures, in braces; those are left out. */
    private static String reason(Message response) {
        String reason = response.getSection(Section.ADDITIONAL).stream()
                .filter(record -> record.getDClass() == ValidatingResolver.VALIDATION_REASON_QCLASS)
                .flatMap(record -> ((TXTRecord) record).getStrings().stream())
                .collect(Collectors.joining());
        return reason.split(":? *\\{", 2)[0];
    }
}
