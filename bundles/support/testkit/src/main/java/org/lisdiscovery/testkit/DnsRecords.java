package org.lisdiscovery.testkit;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.xbill.DNS.CNAMERecord;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Master;
import org.xbill.DNS.Message;
import org.xbill.DNS.NSECRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.RRSIGRecord;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.SOARecord;
import org.xbill.DNS.Section;
import org.xbill.DNS.TextParseException;
import org.xbill.DNS.Type;

/** The records of a {@link TestDns}, and the answers that follow from them. */
final class DnsRecords {
    private static final int USUAL_TTL = 300;
    private static final Record USUAL_SOA =
            new SOARecord(Name.root, DClass.IN, 60, name("dns.test."), name("nobody.test."), 1, 60, 60, 60, 60);

    /** In the canonical order, in which the names below a name come straight after it. */
    private final NavigableMap<Name, List<Record>> byName = new TreeMap<>();

    static Name name(String text) {
        try {
            return Name.fromString(text, Name.root);
        } catch (TextParseException e) {
            throw new IllegalArgumentException("'" + text + "' is not a domain name", e);
        }
    }

    synchronized void add(String zoneFile) {
        List<Record> read = new ArrayList<>();
        byte[] text = (zoneFile + "\n").getBytes(StandardCharsets.UTF_8);
        try (Master lines = new Master(new ByteArrayInputStream(text), Name.root, USUAL_TTL)) {
            for (Record record = lines.nextRecord(); record != null; record = lines.nextRecord()) {
                read.add(record);
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("not zone-file syntax (" + e.getMessage() + "): " + zoneFile, e);
        }
        for (Record record : read) {
            List<Record> present = byName.computeIfAbsent(record.getName(), name -> new ArrayList<>());
            present.remove(record);
            present.add(record);
        }
    }

    synchronized void remove(Name name) {
        byName.remove(name);
    }

    synchronized int count(Name name, int type) {
        return find(name, type, false).size();
    }

    /** Fills in a response that has its question. */
    synchronized void answer(Message response, boolean followAliases, boolean signed) {
        int type = response.getQuestion().getType();
        Name name = response.getQuestion().getName();
        Set<Name> seen = new HashSet<>();
        while (seen.add(name)) {
            Name owner = exists(name) ? name : wildcardFor(name);
            List<Record> found = find(owner, count(owner, Type.CNAME) > 0 ? Type.CNAME : type, signed);
            Name zone = zoneOf(type == Type.DS ? parent(name) : name);
            if (signed && !owner.equals(name)) {
                prove(response, zone, name);
            }
            if (found.isEmpty()) {
                response.getHeader().setRcode(exists(owner) ? Rcode.NOERROR : Rcode.NXDOMAIN);
                deny(response, zone, owner, signed);
                return;
            }
            Name next = name;
            for (Record record : found) {
                response.addRecord(record.withName(name), Section.ANSWER);
                if (record instanceof CNAMERecord alias && type != Type.CNAME && followAliases) {
                    next = alias.getTarget();
                }
            }
            name = next;
        }
    }

    private void deny(Message response, Name zone, Name owner, boolean signed) {
        List<Record> soa = find(zone, Type.SOA, signed);
        (soa.isEmpty() ? List.of(USUAL_SOA) : soa).forEach(record -> response.addRecord(record, Section.AUTHORITY));
        if (signed) {
            prove(response, zone, owner);
        }
    }

    /** Adds the zone's NSEC record that is at the name, or else the one that spans it (RFC 4035 §3.1.3). */
    private void prove(Message response, Name zone, Name name) {
        for (Name owner : byName.subMap(zone, true, name, true).descendingKeySet()) {
            List<Record> link = find(owner, Type.NSEC, true).stream()
                    .filter(record -> isFrom(zone, record))
                    .toList();
            if (link.stream().anyMatch(RRSIGRecord.class::isInstance)) {
                link.stream()
                        .filter(record -> !response.findRecord(record, Section.AUTHORITY))
                        .forEach(record -> response.addRecord(record, Section.AUTHORITY));
                return;
            }
        }
    }

    /** Where one signed zone delegates to another, each has an NSEC record of its own. */
    private static boolean isFrom(Name zone, Record link) {
        return link instanceof RRSIGRecord signature
                ? signature.getSigner().equals(zone)
                : ((NSECRecord) link).hasType(Type.SOA) == link.getName().equals(zone);
    }

    private Name zoneOf(Name name) {
        return name.equals(Name.root) || count(name, Type.SOA) > 0 ? name : zoneOf(parent(name));
    }

    private List<Record> find(Name name, int type, boolean signed) {
        return byName.getOrDefault(name, List.of()).stream()
                .filter(record -> record.getRRsetType() == type && (signed || !(record instanceof RRSIGRecord)))
                .toList();
    }

    /** A name without records exists if there are any below it (RFC 8020). */
    private boolean exists(Name name) {
        Name next = byName.ceilingKey(name);
        return next != null && next.subdomain(name);
    }

    private Name wildcardFor(Name name) {
        if (name.equals(Name.root)) {
            return name;
        }
        return exists(parent(name)) ? name.wild(1) : wildcardFor(parent(name));
    }

    private static Name parent(Name name) {
        return name.equals(Name.root) ? name : new Name(name, 1);
    }
}
