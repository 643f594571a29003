package org.lisdiscovery.dns.internal.dnssec;

import java.util.List;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.RRSIGRecord;
import org.xbill.DNS.RRset;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.SOARecord;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/**
 * Cuts a response down to what the zone of the name could have sent. The validator calls a response unsigned as soon as
 * it meets a record or a signer from an unsigned zone, so a forger would only have to add one.
 *
 * @param name the name in the question
 * @param anchor the nearest name at or above it that has a trust anchor
 */
record BailiwickFilter(Name name, Name anchor) {
    Message apply(Message response) {
        Message kept = new Message(response.getHeader().getID());
        kept.getHeader().setFlag(Flags.QR);
        kept.addRecord(response.getQuestion(), Section.QUESTION);
        for (RRset set : response.getSectionRRsets(Section.ANSWER)) {
            boolean wanted = set.getName().equals(name)
                    && set.getType() == response.getQuestion().getType();
            if (wanted || (set.getType() == Type.DNAME && mayBeZone(set.getName()))) {
                copy(set, kept, Section.ANSWER);
            }
        }
        boolean denial = kept.getSection(Section.ANSWER).isEmpty();
        for (RRset set : response.getSectionRRsets(Section.AUTHORITY)) {
            if (isProof(set) || (denial && set.getType() == Type.SOA && mayBeZone(set.getName()))) {
                copy(set, kept, Section.AUTHORITY);
            }
        }
        if (denial && kept.getSection(Section.AUTHORITY).isEmpty()) {
            // Gateways deny without an SOA. The validator needs some record to find out if the zone is unsigned.
            kept.addRecord(new SOARecord(name, DClass.IN, 0, name, name, 0, 0, 0, 0, 0), Section.AUTHORITY);
        }
        kept.getHeader().setRcode(denial ? response.getRcode() : Rcode.NOERROR);
        return kept;
    }

    private boolean isProof(RRset set) {
        return (set.getType() == Type.NSEC || set.getType() == Type.NSEC3)
                && !signatures(set).isEmpty();
    }

    private void copy(RRset set, Message to, int section) {
        if (set.size() > 0 && set.getDClass() == DClass.IN) {
            for (Record record : set.rrs(false)) {
                to.addRecord(record, section);
            }
            signatures(set).forEach(signature -> to.addRecord(signature, section));
        }
    }

    private List<RRSIGRecord> signatures(RRset set) {
        return set.sigs().stream()
                .filter(signature -> mayBeZone(signature.getSigner()))
                .toList();
    }

    private boolean mayBeZone(Name zone) {
        return name.subdomain(zone) && zone.subdomain(anchor);
    }
}
