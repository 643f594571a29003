package org.lisdiscovery.zone.internal;

import java.math.BigInteger;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lisdiscovery.ddds.Resolution;

/**
 * Collects the DNS answers for a network. It first queries the names of evenly spread sample addresses. It then walks
 * the reverse tree, since no sample would hit one /64 among 65536, and skips all below a "no such name" (RFC 8020). The
 * samples cover the servers that get RFC 8020 wrong.
 */
final class ZoneScan {
    private static final int MAX_SAMPLES = 256;

    private final AddressBlock network;
    private final NaptrQueries naptr;
    private final NavigableMap<AddressBlock, Resolution> answers =
            new TreeMap<>(Comparator.comparingInt(AddressBlock::length).thenComparing(AddressBlock::first));
    private final NavigableMap<String, Resolution> classless = new TreeMap<>();
    private final Set<AddressBlock> wildcards = new HashSet<>();

    /** The seed is fixed, so that the same zone gives the same report. */
    private final Random random = new Random(7216);

    private boolean sampled;

    private ZoneScan(AddressBlock network, NaptrQueries naptr) {
        this.network = network;
        this.naptr = naptr;
    }

    static ZoneScan of(AddressBlock network, NaptrQueries naptr) throws InterruptedException {
        ZoneScan scan = new ZoneScan(network, naptr);
        scan.askAround();
        scan.askSamples();
        scan.walk();
        return scan;
    }

    AddressBlock network() {
        return network;
    }

    /** Returns the answers, shortest prefix first. */
    NavigableMap<AddressBlock, Resolution> answers() {
        return answers;
    }

    /** Returns the answers for the names under which the network may be delegated (RFC 2317 §4). */
    Map<String, Resolution> classless() {
        return classless;
    }

    boolean isSampled() {
        return sampled;
    }

    /** Returns whether clients in a block get that block's answer: they query its name, or a wildcard covers them. */
    boolean reachesClients(AddressBlock block) {
        return block.isQueried() || wildcards.contains(block);
    }

    /** Returns the nearest wider block whose name gives the clients in this one a LIS. */
    Optional<AddressBlock> inherited(AddressBlock block) {
        return labelLengths(block.length() - 1).stream()
                .map(block::widened)
                .filter(wider -> !uris(wider).isEmpty() && reachesClients(wider))
                .reduce((wider, nearer) -> nearer);
    }

    List<URI> uris(AddressBlock block) {
        return Optional.ofNullable(answers.get(block)).map(Resolution::uris).orElse(List.of());
    }

    private void askAround() throws InterruptedException {
        ask(labelLengths(network.length()).stream().map(network::widened).toList());
        if (network.bits() == 32 && network.length() > 24 && !network.isAddress()) {
            int first = network.first().intValue() & 0xff;
            int last = first + network.count(32).intValue() - 1;
            String parent = "." + network.widened(24).name();
            List<String> names = List.of(
                    first + "/" + network.length() + parent,
                    first + "-" + network.length() + parent,
                    first + "-" + last + parent);
            naptr.ask(names);
            names.forEach(name -> naptr.answer(name).ifPresent(answer -> classless.put(name, answer)));
        }
    }

    private void askSamples() throws InterruptedException {
        // Each sample takes up to five names, so this leaves most of the budget to the walk.
        int count = Integer.highestOneBit(Math.max(1, Math.min(MAX_SAMPLES, naptr.left() / 12)));
        int length = Math.min(network.bits(), network.length() + Integer.numberOfTrailingZeros(count));
        ask(IntStream.range(0, network.count(length).intValueExact())
                .mapToObj(index -> network.part(length, BigInteger.valueOf(index)))
                .map(stretch -> stretch.part(network.bits(), new BigInteger(network.bits() - length, random)))
                .flatMap(address -> address.queriedAround().stream())
                .toList());
    }

    private void walk() throws InterruptedException {
        int step = network.labelBits();
        List<AddressBlock> parents = List.of(network);
        for (int length = (network.length() + step - 1) / step * step;
                length <= network.bits() && !parents.isEmpty();
                length += step) {
            List<AddressBlock> level = children(parents, length);
            ask(level);
            sampled |= level.stream().anyMatch(block -> !isAnswered(block));
            parents = level.stream().filter(this::mayHaveChildren).toList();
        }
    }

    /**
     * Returns the parents' children. If they are too many, returns an even spread and saves budget for deeper levels.
     */
    private List<AddressBlock> children(List<AddressBlock> parents, int length) {
        int each = parents.get(0).count(length).intValueExact();
        long all = (long) parents.size() * each;
        long known = answers.keySet().stream()
                .filter(block -> block.length() == length)
                .count();
        int left = naptr.left();
        long taken = all <= left + known ? all : length == network.bits() ? left : left / 2;
        sampled |= taken < all;
        List<AddressBlock> children = new ArrayList<>();
        for (long i = 0; i < taken; i++) {
            long index = random.nextLong(i * all / taken, (i + 1) * all / taken);
            children.add(parents.get((int) (index / each)).part(length, BigInteger.valueOf(index % each)));
        }
        return children;
    }

    private void ask(List<AddressBlock> blocks) throws InterruptedException {
        naptr.ask(blocks.stream().map(AddressBlock::name).toList());
        blocks.forEach(block -> naptr.answer(block.name()).ifPresent(answer -> answers.put(block, answer)));
        // A wildcard is recognised by giving a made-up name the same answer as the block's own name.
        List<AddressBlock> odd = blocks.stream()
                .filter(block -> !block.isQueried() && !uris(block).isEmpty())
                .toList();
        naptr.ask(odd.stream().map(ZoneScan::madeUpName).toList());
        for (AddressBlock block : odd) {
            Optional<Resolution> twin = naptr.answer(madeUpName(block));
            if (twin.isEmpty()) {
                answers.remove(block);
            } else if (Set.copyOf(twin.get().uris()).equals(Set.copyOf(uris(block)))) {
                wildcards.add(block);
            }
        }
    }

    private boolean isAnswered(AddressBlock block) {
        Resolution answer = answers.get(block);
        return answer != null && !answer.status().isFailure();
    }

    private boolean mayHaveChildren(AddressBlock block) {
        Resolution answer = answers.get(block);
        return answer != null
                && (answer.status() == Resolution.Status.FOUND || answer.status() == Resolution.Status.NO_RECORD)
                && !wildcards.contains(block);
    }

    private List<Integer> labelLengths(int longest) {
        return IntStream.iterate(
                        network.shortestLength(), length -> length <= longest, length -> length + network.labelBits())
                .boxed()
                .toList();
    }

    private static String madeUpName(AddressBlock block) {
        return "lis-zone-check." + block.name();
    }
}
