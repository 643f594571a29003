package org.lisdiscovery.dns.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.dns.Answer.Security;
import org.lisdiscovery.dns.Answer.Status;
import org.lisdiscovery.dns.internal.wire.QueryFailure;
import org.xbill.DNS.CNAMERecord;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.RRSIGRecord;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.SOARecord;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/**
 * One response, in the form that the cache keeps. Records that the question does not lead to are left out.
 *
 * @param aliases the CNAME records that the response led through, in order
 * @param next the name to ask about next, if the response ends in an alias and says nothing of its target
 * @param lifetime how long the reply may be cached
 */
record DnsReply(
        Status status,
        String words,
        List<Record> records,
        List<CNAMERecord> aliases,
        Optional<Name> next,
        Security security,
        Duration lifetime,
        List<Step> details) {
    static final int MAX_ALIASES = 8;
    private static final long MAX_SECONDS = 86_400;
    private static final long MAX_DENIAL_SECONDS = 3_600;
    /** The lifetime of a failure, and of a denial without an SOA record. */
    private static final long BRIEF_SECONDS = 3;

    private static final int OVERHEAD_BYTES = 100;

    static DnsReply of(Record question, Message response, Security security, Instant now) {
        List<CNAMERecord> aliases = new ArrayList<>();
        Name name = question.getName();
        List<Record> alias = find(response, name, Type.CNAME);
        while (!alias.isEmpty() && aliases.size() <= MAX_ALIASES) {
            CNAMERecord link = (CNAMERecord) alias.get(0);
            aliases.add(link);
            name = link.getTarget();
            alias = find(response, name, Type.CNAME);
        }
        List<Record> records = find(response, name, question.getType());
        Optional<Long> denial = denialSeconds(response, name);
        boolean noSuchName = response.getRcode() == Rcode.NXDOMAIN;
        boolean unfinished = records.isEmpty() && !aliases.isEmpty() && !noSuchName && denial.isEmpty();
        Status status = !records.isEmpty() ? Status.FOUND : noSuchName ? Status.NO_SUCH_NAME : Status.NO_RECORD;

        long seconds = records.isEmpty() && !unfinished ? denial.orElse(BRIEF_SECONDS) : MAX_SECONDS;
        seconds = Math.min(seconds, Math.min(lowestTtl(aliases), lowestTtl(records)));
        if (security == Security.SECURE) {
            seconds = Math.min(seconds, signedSeconds(response, now));
        }
        Optional<Name> next = unfinished ? Optional.of(name) : Optional.empty();
        return new DnsReply(
                status,
                status.words(),
                records,
                List.copyOf(aliases),
                next,
                security,
                Duration.ofSeconds(seconds),
                List.of());
    }

    static DnsReply of(Throwable failure) {
        if (Failures.unwrap(failure) instanceof QueryFailure known) {
            return failed(known.status(), Failures.describe(known), known.asked() ? BRIEF_SECONDS : 0, known.details());
        }
        String words = "the answer could not be used: " + Failures.describe(failure);
        return failed(Status.SERVER_FAILED, words, BRIEF_SECONDS, List.of());
    }

    /** Returns the reply's size in kilobytes, and at least 1: a caller's zone may hold very large answers. */
    int weight() {
        int bytes = aliases.size() * OVERHEAD_BYTES;
        for (Record record : records) {
            bytes += OVERHEAD_BYTES + record.getName().length() + record.rdataToWireCanonical().length;
        }
        return 1 + bytes / 1024;
    }

    private static DnsReply failed(Status status, String words, long seconds, List<Step> details) {
        Duration lifetime = Duration.ofSeconds(seconds);
        return new DnsReply(
                status, words, List.of(), List.of(), Optional.empty(), Security.UNCHECKED, lifetime, details);
    }

    private static List<Record> find(Message response, Name name, int type) {
        List<Record> found = new ArrayList<>(0);
        for (Record record : response.getSection(Section.ANSWER)) {
            if (record.getType() == type
                    && record.getDClass() == DClass.IN
                    && record.getName().equals(name)) {
                found.add(record);
            }
        }
        return List.copyOf(found);
    }

    /** RFC 2308 §5. */
    private static Optional<Long> denialSeconds(Message response, Name name) {
        for (Record record : response.getSection(Section.AUTHORITY)) {
            if (record instanceof SOARecord soa && name.subdomain(soa.getName())) {
                return Optional.of(Math.min(MAX_DENIAL_SECONDS, Math.min(ttl(soa), soa.getMinimum())));
            }
        }
        return Optional.empty();
    }

    /** The TTL itself is not signed, so the signature limits it (RFC 4035 §5.3.3). */
    private static long signedSeconds(Message response, Instant now) {
        long seconds = MAX_SECONDS;
        for (int section : List.of(Section.ANSWER, Section.AUTHORITY)) {
            for (Record record : response.getSection(section)) {
                if (record instanceof RRSIGRecord signature) {
                    long left = Duration.between(now, signature.getExpire()).toSeconds();
                    seconds = Math.min(seconds, Math.min(signature.getOrigTTL(), Math.max(0, left)));
                }
            }
        }
        return seconds;
    }

    private static long lowestTtl(List<? extends Record> records) {
        long lowest = MAX_SECONDS;
        for (Record record : records) {
            lowest = Math.min(lowest, ttl(record));
        }
        return lowest;
    }

    /** A TTL with its top bit set counts as 0 (RFC 2181 §8). */
    private static long ttl(Record record) {
        return record.getTTL() > Integer.MAX_VALUE ? 0 : record.getTTL();
    }
}
