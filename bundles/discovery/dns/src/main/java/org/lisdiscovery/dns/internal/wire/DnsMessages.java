package org.lisdiscovery.dns.internal.wire;

import java.nio.ByteBuffer;
import java.util.List;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Header;
import org.xbill.DNS.Message;
import org.xbill.DNS.OPTRecord;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.SOARecord;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** Writes queries, and checks whether a response belongs to a query. */
public final class DnsMessages {
    /** Fits the smallest IPv6 packet, so that an answer is never fragmented. */
    private static final int EDNS_PAYLOAD_BYTES = 1232;

    private DnsMessages() {}

    public static byte[] query(int id, Record question, boolean edns, boolean dnssec) {
        Message query = new Message(id);
        query.getHeader().setFlag(Flags.RD);
        if (dnssec) {
            query.getHeader().setFlag(Flags.CD);
        }
        query.addRecord(question, Section.QUESTION);
        if (edns) {
            query.addRecord(new OPTRecord(EDNS_PAYLOAD_BYTES, 0, 0, dnssec ? Flags.DO : 0), Section.ADDITIONAL);
        }
        return query.toWire();
    }

    static boolean isResponseWithId(byte[] wire, int id) {
        return wire.length >= Header.LENGTH && ByteBuffer.wrap(wire).getShort() == (short) id && wire[2] < 0;
    }

    /** Old servers leave the question out of an error or a truncated response; no records are taken from such a response. */
    static boolean isAbout(Message response, Record question) {
        List<Record> echoed = response.getSection(Section.QUESTION);
        if (echoed.isEmpty()) {
            int code = response.getRcode();
            return response.getHeader().getFlag(Flags.TC) || (code != Rcode.NOERROR && code != Rcode.NXDOMAIN);
        }
        return echoed.size() == 1 && echoed.get(0).sameRRset(question);
    }

    /** RFC 6891 §7 says FORMERR; older servers also send NOTIMP, BADVERS, or SERVFAIL without an OPT record. */
    static boolean mayRefuseEdns(Message response) {
        return switch (response.getRcode()) {
            case Rcode.FORMERR, Rcode.NOTIMP, Rcode.BADVERS -> true;
            case Rcode.SERVFAIL -> response.getOPT() == null;
            default -> false;
        };
    }

    /** Returns whether a response says that the name or its records do not exist. */
    static boolean isDenial(Message response) {
        return response.getRcode() == Rcode.NXDOMAIN
                || response.getSection(Section.ANSWER).isEmpty();
    }

    /** Shortens the time for which a denial is cached, which its SOA record's TTL limits (RFC 2308 §5). */
    static void limitDenial(Message denial, long seconds) {
        for (Record record : List.copyOf(denial.getSection(Section.AUTHORITY))) {
            if (record instanceof SOARecord soa && soa.getTTL() > seconds) {
                denial.removeRecord(soa, Section.AUTHORITY);
                denial.addRecord(
                        Record.newRecord(soa.getName(), Type.SOA, soa.getDClass(), seconds, soa.rdataToWireCanonical()),
                        Section.AUTHORITY);
            }
        }
    }

    /** A referral looks like "no record", but says nothing about the name (RFC 2308 §2.2). */
    static boolean isReferral(Message response) {
        List<Record> authority = response.getSection(Section.AUTHORITY);
        return response.getRcode() == Rcode.NOERROR
                && !response.getHeader().getFlag(Flags.AA)
                && response.getSection(Section.ANSWER).isEmpty()
                && authority.stream().anyMatch(record -> record.getType() == Type.NS)
                && authority.stream().noneMatch(record -> record.getType() == Type.SOA);
    }
}
