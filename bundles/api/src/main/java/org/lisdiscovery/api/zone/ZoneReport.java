package org.lisdiscovery.api.zone;

import java.net.InetAddress;
import java.util.List;

/**
 * What a network's records come to. It holds no location and no credential.
 *
 * @param network in CIDR form
 * @param ranges the whole network, in order
 * @param findings the worst first
 * @param names how many names were looked up
 * @param sampled whether names that may exist were left out; a stretch between two that agree is then taken to be
 *     like them
 */
public record ZoneReport(String network, List<Range> ranges, List<Finding> findings, int names, boolean sampled) {
    /** Copies the lists. */
    public ZoneReport {
        ranges = List.copyOf(ranges);
        findings = List.copyOf(findings);
    }

    /** Returns whether nothing was found that keeps a client from its LIS. */
    public boolean isSound() {
        return findings.stream().noneMatch(finding -> finding.severity() == Severity.ERROR);
    }

    /**
     * Addresses that all lead to the same place.
     *
     * @param label the addresses in CIDR form, or as {@code FIRST-LAST} if they are no network
     * @param lis the URIs in the order in which a client tries them; empty unless the state is {@link State#PUBLISHED}
     */
    public record Range(String label, InetAddress first, InetAddress last, State state, List<String> lis) {
        /** Copies the list. */
        public Range {
            lis = List.copyOf(lis);
        }
    }

    /** What a client in a range finds. */
    public enum State {
        /** A LIS. */
        PUBLISHED,
        /** No record. */
        GAP,
        /** No record, but the DNS failed for one of its names. */
        DNS_FAILED,
        /** It lies between samples that differ. */
        NOT_CHECKED
    }

    /**
     * One thing that the network's operator should know.
     *
     * @param kind {@code gap}, {@code dns}, {@code malformed}, {@code unqueried}, {@code override}, {@code lis},
     *     {@code insecure} or {@code limit}; later versions may add kinds
     * @param subject a range, a DNS name or a LIS URI
     */
    public record Finding(Severity severity, String kind, String subject, String text) {}

    /** From worst to mildest. */
    public enum Severity {
        /** Clients fail. */
        ERROR,
        /** It is probably not what was meant. */
        WARNING,
        /** It may well be meant. */
        NOTE
    }
}
