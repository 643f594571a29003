package org.lisdiscovery.zone.internal;

import java.math.BigInteger;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.lisdiscovery.api.zone.ZoneReport.Range;
import org.lisdiscovery.api.zone.ZoneReport.State;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.ddds.Resolution;

/**
 * Works out which LIS each address of a network leads to. Answers are applied shortest prefix first, so that a longer
 * prefix overrides a shorter one.
 */
final class Coverage {
    private static final Verdict NOT_CHECKED = new Verdict(State.NOT_CHECKED, List.of());

    private final ZoneScan scan;
    private final AddressBlock network;

    /** The ranges: each verdict applies from its key up to the next key. */
    private final NavigableMap<BigInteger, Verdict> verdicts = new TreeMap<>();

    private Coverage(ZoneScan scan) {
        this.scan = scan;
        this.network = scan.network();
        verdicts.put(network.first(), NOT_CHECKED);
    }

    static List<Range> of(ZoneScan scan) {
        Coverage coverage = new Coverage(scan);
        coverage.paintSampledSubnets();
        scan.answers().forEach(coverage::paintAnswer);
        coverage.fillBetweenSamples();
        return coverage.ranges();
    }

    /** Returns a URI without its user name and password. */
    static String shown(URI uri) {
        return uri.toString().replaceFirst("^([^/]*//)[^/?#]*@", "$1");
    }

    /** A /24 or /64 without a record of its own gets the verdict of its sampled addresses, if they all agree. */
    private void paintSampledSubnets() {
        Map<AddressBlock, Verdict> subnets = new HashMap<>();
        scan.answers().forEach((block, answer) -> {
            if (block.isAddress() && scan.inherited(block).isEmpty()) {
                AddressBlock subnet = block.queriedAround().get(1);
                subnets.merge(subnet, verdict(block, answer), (one, other) -> one.equals(other) ? one : NOT_CHECKED);
            }
        });
        subnets.forEach(this::paint);
    }

    private void paintAnswer(AddressBlock block, Resolution answer) {
        if (!answer.uris().isEmpty()) {
            if (scan.reachesClients(block)) {
                paint(block, verdict(block, answer));
            }
            return;
        }
        boolean nothingBelow = block.isAddress()
                || (answer.status() == Resolution.Status.NO_SUCH_NAME && block.length() >= network.length());
        if (nothingBelow && scan.inherited(block).isEmpty()) {
            paint(block, verdict(block, answer));
        }
    }

    private Verdict verdict(AddressBlock block, Resolution answer) {
        if (!answer.uris().isEmpty()) {
            return new Verdict(
                    State.PUBLISHED, answer.uris().stream().map(Coverage::shown).toList());
        }
        boolean failed = block.queriedAround().stream()
                .map(scan.answers()::get)
                .anyMatch(around -> around != null && around.status().isFailure());
        return new Verdict(failed ? State.DNS_FAILED : State.GAP, List.of());
    }

    private void paint(AddressBlock block, Verdict verdict) {
        BigInteger first = block.first().max(network.first());
        BigInteger end = block.end().min(network.end());
        if (end.compareTo(network.end()) < 0) {
            verdicts.put(end, verdicts.floorEntry(end).getValue());
        }
        verdicts.subMap(first, end).clear();
        verdicts.put(first, verdict);
    }

    private void fillBetweenSamples() {
        merge();
        List<BigInteger> starts = List.copyOf(verdicts.keySet());
        List<Verdict> painted = List.copyOf(verdicts.values());
        for (int i = 1; i < painted.size() - 1; i++) {
            if (painted.get(i).equals(NOT_CHECKED) && painted.get(i - 1).equals(painted.get(i + 1))) {
                verdicts.put(starts.get(i), painted.get(i - 1));
            }
        }
        merge();
    }

    private void merge() {
        Verdict previous = null;
        for (var each = verdicts.values().iterator(); each.hasNext(); ) {
            Verdict verdict = each.next();
            if (verdict.equals(previous)) {
                each.remove();
            }
            previous = verdict;
        }
    }

    private List<Range> ranges() {
        List<Range> ranges = new ArrayList<>();
        verdicts.forEach((first, verdict) -> {
            BigInteger next = verdicts.higherKey(first);
            BigInteger last = (next == null ? network.end() : next).subtract(BigInteger.ONE);
            ranges.add(new Range(
                    label(first, last), network.address(first), network.address(last), verdict.state(), verdict.lis()));
        });
        return ranges;
    }

    private String label(BigInteger first, BigInteger last) {
        int length = network.bits() - first.xor(last).bitLength();
        AddressBlock around = new AddressBlock(first, network.bits(), network.bits()).widened(length);
        return around.first().equals(first) && around.end().equals(last.add(BigInteger.ONE))
                ? around.toString()
                : IpAddresses.format(network.address(first)) + "-" + IpAddresses.format(network.address(last));
    }

    private record Verdict(State state, List<String> lis) {
        /** The order of the URIs is ignored, since the DNS returns records of equal rank in any order. */
        @Override
        public boolean equals(Object other) {
            return other instanceof Verdict that
                    && state == that.state
                    && lis.containsAll(that.lis)
                    && that.lis.containsAll(lis);
        }

        @Override
        public int hashCode() {
            return state.hashCode();
        }
    }
}
