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
 * What the DNS says about a network. First come the names that clients at evenly spread addresses would query. Then the
 * tree is walked, since no sample would hit one /64 among 65536: below "no such name" there is nothing (RFC 8020). The
 * samples do not rely on that, as some servers get it wrong.
 */
final class Survey {
    private static final int MAX_SAMPLES = 256;

    private final Block network;
    private final Questions questions;
    private final NavigableMap<Block, Resolution> answers =
            new TreeMap<>(Comparator.comparingInt(Block::length).thenComparing(Block::first));
    private final NavigableMap<String, Resolution> classless = new TreeMap<>();
    private final Set<Block> wildcards = new HashSet<>();

    /** The same zone gives the same report. */
    private final Random random = new Random(7216);

    private boolean sampled;

    private Survey(Block network, Questions questions) {
        this.network = network;
        this.questions = questions;
    }

    static Survey of(Block network, Questions questions) throws InterruptedException {
        Survey survey = new Survey(network, questions);
        survey.askAround();
        survey.askSamples();
        survey.walk();
        return survey;
    }

    Block network() {
        return network;
    }

    /** Returns the answers, shortest prefix first. */
    NavigableMap<Block, Resolution> answers() {
        return answers;
    }

    /** Returns the answers for the names under which the network may be delegated (RFC 2317 §4). */
    Map<String, Resolution> classless() {
        return classless;
    }

    boolean isSampled() {
        return sampled;
    }

    /** Returns whether clients in a block get its name's answer, by querying that name or a wildcard's twin of it. */
    boolean reachesClients(Block block) {
        return block.isQueried() || wildcards.contains(block);
    }

    /** Returns the nearest wider block whose name gives the clients in this one a LIS. */
    Optional<Block> inherited(Block block) {
        return labelLengths(block.length() - 1).stream()
                .map(block::widened)
                .filter(wider -> !uris(wider).isEmpty() && reachesClients(wider))
                .reduce((wider, nearer) -> nearer);
    }

    List<URI> uris(Block block) {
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
            questions.ask(names);
            names.forEach(name -> questions.answer(name).ifPresent(answer -> classless.put(name, answer)));
        }
    }

    private void askSamples() throws InterruptedException {
        // With up to five names each, they leave most of the budget to the walk.
        int count = Integer.highestOneBit(Math.max(1, Math.min(MAX_SAMPLES, questions.left() / 12)));
        int length = Math.min(network.bits(), network.length() + Integer.numberOfTrailingZeros(count));
        ask(IntStream.range(0, network.count(length).intValueExact())
                .mapToObj(index -> network.part(length, BigInteger.valueOf(index)))
                .map(stretch -> stretch.part(network.bits(), new BigInteger(network.bits() - length, random)))
                .flatMap(address -> address.queriedAround().stream())
                .toList());
    }

    private void walk() throws InterruptedException {
        int step = network.labelBits();
        List<Block> parents = List.of(network);
        for (int length = (network.length() + step - 1) / step * step;
                length <= network.bits() && !parents.isEmpty();
                length += step) {
            List<Block> level = children(parents, length);
            ask(level);
            sampled |= level.stream().anyMatch(block -> !isAnswered(block));
            parents = level.stream().filter(this::mayHaveChildren).toList();
        }
    }

    /** Returns all of them or, if they are too many, an even spread that leaves something for the levels below. */
    private List<Block> children(List<Block> parents, int length) {
        int each = parents.get(0).count(length).intValueExact();
        long all = (long) parents.size() * each;
        long known = answers.keySet().stream()
                .filter(block -> block.length() == length)
                .count();
        int left = questions.left();
        long taken = all <= left + known ? all : length == network.bits() ? left : left / 2;
        sampled |= taken < all;
        List<Block> children = new ArrayList<>();
        for (long i = 0; i < taken; i++) {
            long index = random.nextLong(i * all / taken, (i + 1) * all / taken);
            children.add(parents.get((int) (index / each)).part(length, BigInteger.valueOf(index % each)));
        }
        return children;
    }

    private void ask(List<Block> blocks) throws InterruptedException {
        questions.ask(blocks.stream().map(Block::name).toList());
        blocks.forEach(block -> questions.answer(block.name()).ifPresent(answer -> answers.put(block, answer)));
        // A wildcard answers for a name that nobody would write down just as it does for the block's own.
        List<Block> odd = blocks.stream()
                .filter(block -> !block.isQueried() && !uris(block).isEmpty())
                .toList();
        questions.ask(odd.stream().map(Survey::madeUpName).toList());
        for (Block block : odd) {
            Optional<Resolution> twin = questions.answer(madeUpName(block));
            if (twin.isEmpty()) {
                answers.remove(block);
            } else if (Set.copyOf(twin.get().uris()).equals(Set.copyOf(uris(block)))) {
                wildcards.add(block);
            }
        }
    }

    private boolean isAnswered(Block block) {
        Resolution answer = answers.get(block);
        return answer != null && !answer.status().isFailure();
    }

    private boolean mayHaveChildren(Block block) {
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

    private static String madeUpName(Block block) {
        return "lis-zone-check." + block.name();
    }
}
