package org.lisdiscovery.testkit;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.OPTRecord;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/**
 * A DNS server on one loopback port, over UDP and TCP. It answers like a recursive resolver for which the records that
 * were added are the whole world. It may be changed at any time, from any thread.
 *
 * <pre>{@code
 * try (TestDns dns = TestDns.start()) {
 *     dns.publishLis("2.0.192.in-addr.arpa.", "https://lis.example/held")
 *             .add("lis.example. A 127.0.0.1")
 *             .behave("75.2.0.192.in-addr.arpa.", TestDns.Behaviour.SILENT);
 *     configure("servers", dns.hostPort());
 * }
 * }</pre>
 */
public final class TestDns implements AutoCloseable {
    private static final int QUERIES_KEPT = 10_000;
    private static final int PLAIN_UDP_BYTES = 512;
    private static final int EDNS_BYTES = 1232;

    private final DnsRecords records = new DnsRecords();
    private final Map<Name, Behaviour> behaviours = new ConcurrentHashMap<>();
    private final Map<Name, Duration> delays = new ConcurrentHashMap<>();
    private final Deque<Query> queries = new ArrayDeque<>();
    private final DnsListener listener;
    private volatile Behaviour usualBehaviour = Behaviour.NORMAL;
    private volatile Duration usualDelay = Duration.ZERO;

    private TestDns() throws IOException {
        listener = new DnsListener(this::respond);
    }

    /** Starts a server without records on a free port of 127.0.0.1. */
    public static TestDns start() throws IOException {
        TestDns dns = new TestDns();
        dns.listener.start();
        return dns;
    }

    /** Returns the address that the server listens on. */
    public InetSocketAddress address() {
        return listener.address();
    }

    /** Returns the server's address as HOST:PORT, for a configuration or {@code --dns}. */
    public String hostPort() {
        return "127.0.0.1:" + address().getPort();
    }

    /**
     * Adds records in zone-file syntax, such as {@code lis.example. 60 A 127.0.0.1}. The TTL is 300 s unless a line has
     * its own. A negative answer may be cached for 60 s, unless an SOA record above the name says otherwise. RRSIG and
     * NSEC records are sent to a client that asks for DNSSEC.
     *
     * @throws IllegalArgumentException if a line cannot be read; none is added then
     */
    public TestDns add(String... zoneFileLines) {
        records.add(String.join("\n", zoneFileLines));
        return this;
    }

    /** Adds the NAPTR record that names a LIS. Several at one name are preferred in the order they were published. */
    public TestDns publishLis(String name, String uri) {
        int preference = 10 * (1 + records.count(DnsRecords.name(name), Type.NAPTR));
        return add(name + " NAPTR 100 " + preference + " \"u\" \"LIS:HELD\" \"!.*!" + uri + "!\" .");
    }

    /** Removes every record of a name. */
    public TestDns remove(String name) {
        records.remove(DnsRecords.name(name));
        return this;
    }

    /** Sets how queries are treated, except for names that have a behaviour of their own. */
    public TestDns behave(Behaviour behaviour) {
        usualBehaviour = behaviour;
        return this;
    }

    /** Sets how queries for exactly this name are treated. */
    public TestDns behave(String name, Behaviour behaviour) {
        behaviours.put(DnsRecords.name(name), behaviour);
        return this;
    }

    /** Holds back each answer, except for names that have a delay of their own. Other queries do not wait for it. */
    public TestDns delay(Duration delay) {
        usualDelay = delay;
        return this;
    }

    /** Holds back each answer about exactly this name. */
    public TestDns delay(String name, Duration delay) {
        delays.put(DnsRecords.name(name), delay);
        return this;
    }

    /** Returns the latest 10,000 queries, oldest first. A retransmission is a query like any other. */
    public List<Query> queries() {
        synchronized (queries) {
            return List.copyOf(queries);
        }
    }

    /** Returns those of the {@link #queries()} that were about this name. */
    public List<Query> queries(String name) {
        String wanted = DnsRecords.name(name).canonicalize().toString();
        return queries().stream().filter(query -> query.name().equals(wanted)).toList();
    }

    @Override
    public void close() {
        listener.close();
    }

    private void respond(Message query, boolean tcp, DnsListener.Reply reply) {
        Record question = query.getQuestion();
        remember(new Query(question.getName().canonicalize().toString(), Type.string(question.getType()), tcp));
        Behaviour behaviour = behaviours.getOrDefault(question.getName(), usualBehaviour);
        if (behaviour == Behaviour.SILENT) {
            return;
        }
        byte[] wire = answer(query, behaviour, tcp).toWire(tcp ? Message.MAXLENGTH : udpLimit(query));
        if (behaviour == Behaviour.GARBAGE) {
            // The message ID stays intact, so that the client has to parse the rest.
            Arrays.fill(wire, 2, wire.length, (byte) 0xA5);
        }
        reply.send(wire, delays.getOrDefault(question.getName(), usualDelay));
    }

    private Message answer(Message query, Behaviour behaviour, boolean tcp) {
        Message response = new Message(query.getHeader().getID());
        response.getHeader().setFlag(Flags.QR);
        response.getHeader().setFlag(Flags.RD);
        response.getHeader().setFlag(Flags.RA);
        response.addRecord(query.getQuestion(), Section.QUESTION);
        OPTRecord edns = query.getOPT();
        int dnssec = edns == null ? 0 : edns.getFlags() & Flags.DO;
        if (behaviour == Behaviour.SERVFAIL || behaviour == Behaviour.REFUSED) {
            response.getHeader().setRcode(behaviour == Behaviour.SERVFAIL ? Rcode.SERVFAIL : Rcode.REFUSED);
        } else if (behaviour == Behaviour.NO_EDNS && edns != null) {
            response.getHeader().setRcode(Rcode.FORMERR);
            return response;
        } else if (behaviour == Behaviour.TRUNCATED && !tcp) {
            response.getHeader().setFlag(Flags.TC);
        } else {
            records.answer(response, behaviour != Behaviour.ALIAS_ONLY, dnssec != 0);
        }
        if (edns != null) {
            response.addRecord(new OPTRecord(EDNS_BYTES, 0, 0, dnssec), Section.ADDITIONAL);
        }
        return response;
    }

    private static int udpLimit(Message query) {
        OPTRecord edns = query.getOPT();
        return edns == null ? PLAIN_UDP_BYTES : Math.max(PLAIN_UDP_BYTES, Math.min(EDNS_BYTES, edns.getPayloadSize()));
    }

    private void remember(Query query) {
        synchronized (queries) {
            if (queries.size() == QUERIES_KEPT) {
                queries.removeFirst();
            }
            queries.addLast(query);
        }
    }

    /** How the server treats a query. */
    public enum Behaviour {
        /** Answers from the records; an answer that does not fit a datagram is truncated. */
        NORMAL,
        /** Never answers. */
        SILENT,
        /** Answers "server failure". */
        SERVFAIL,
        /** Answers "refused". */
        REFUSED,
        /** Answers with bytes that are no DNS message. */
        GARBAGE,
        /** Answers only over TCP: over UDP it says "truncated". */
        TRUNCATED,
        /** Gives a CNAME without the records that it points to (RFC 2317 §5.1). */
        ALIAS_ONLY,
        /** Answers "format error" to a query with EDNS, as old gateways do. */
        NO_EDNS
    }

    /**
     * A query that arrived.
     *
     * @param name in lower case, with its final dot
     * @param type such as {@code NAPTR} or {@code A}
     * @param tcp whether it came over TCP
     */
    public record Query(String name, String type, boolean tcp) {}
}
