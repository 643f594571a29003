package org.lisdiscovery.sip.proxy.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

/** A next hop that reacts to each form of a call in a way that a seed chose. */
final class GeneratedHop implements AutoCloseable {
    private static final List<String> FORMS =
            List.of("urn value", "urn reference", "urn none", "911 value", "911 reference");
    private static final String AS_IT_CAME = "911 none";
    private static final List<Integer> USUAL_FAILURES =
            List.of(400, 403, 404, 408, 415, 416, 424, 480, 488, 500, 502, 503, 504, 513, 604, 606);
    private static final Set<Integer> ENDS_THE_CALL = Set.of(401, 407, 486, 487, 600, 603);

    private final String transport;
    private final boolean challenges;
    private final Map<String, Reaction> reactions = new LinkedHashMap<>();
    private final Map<String, Consumer<TestSipMessage>> byBranch = new ConcurrentHashMap<>();
    private final Set<String> unusedNonces = ConcurrentHashMap.newKeySet();
    private final TestPsap psap;

    /** A {@code willing} hop answers the caller's own request, and lives to see it. A {@code backup} comes after it. */
    GeneratedHop(Random random, boolean willing, boolean backup, SSLContext tls) {
        transport = List.of("udp", "udp only", "tcp", "tls").get(random.nextInt(4));
        challenges = random.nextInt(3) == 0;
        List<Kind> kinds = willing
                ? List.of(Kind.REFUSE, Kind.REFUSE, Kind.REFUSE, Kind.SILENCE, Kind.ONLY_TRYING, Kind.ANSWER)
                : List.of(Kind.values());
        for (String form : FORMS) {
            reactions.put(form, new Reaction(kinds.get(random.nextInt(kinds.size())), failure(random, backup)));
        }
        reactions.put(
                AS_IT_CAME,
                new Reaction(willing ? Kind.ANSWER : kinds.get(random.nextInt(kinds.size())), failure(random, backup)));
        psap = switch (transport) {
            case "tls" -> TestPsap.startTls(tls);
            case "udp only" -> TestPsap.startUdpOnly();
            default -> TestPsap.start();
        };
        psap.answer(this::react);
    }

    String uri() {
        return psap.uri() + (transport.equals("tcp") ? ";transport=tcp" : "");
    }

    @Override
    public void close() {
        psap.close();
    }

    @Override
    public String toString() {
        return transport + (challenges ? " with challenge " : " ") + reactions;
    }

    private int react(TestSipMessage request) {
        if (!request.method().equals("INVITE")) {
            return 200;
        }
        byBranch.computeIfAbsent(OnTheWire.branches(List.of(request)).get(0), branch -> decide(request))
                .accept(request);
        return TestPsap.SILENCE;
    }

    /** Each nonce is good for one transaction, as at a server that counts them. */
    private Consumer<TestSipMessage> decide(TestSipMessage invite) {
        if (challenges
                && invite.header("Proxy-Authorization")
                        .filter(unusedNonces::remove)
                        .isEmpty()) {
            String nonce = "Digest realm=\"example.com\", nonce=\"" + UUID.randomUUID() + "\"";
            unusedNonces.add(nonce);
            return request -> psap.respond(request, 407, Map.of("Proxy-Authenticate", nonce));
        }
        Reaction reaction =
                reactions.get((invite.requestUri().startsWith("urn:") ? "urn " : "911 ") + RetryTest.form(invite));
        return request -> {
            reaction.kind().statuses.forEach(status -> psap.respond(request, status < 0 ? reaction.failure() : status));
            if (reaction.kind().dies) {
                psap.close();
            }
        };
    }

    /** Busy or declined from a hop before the willing one would end the call without us too. */
    private static int failure(Random random, boolean backup) {
        if (backup && random.nextInt(4) == 0) {
            return List.of(486, 487, 600, 603).get(random.nextInt(4));
        }
        int status = random.nextBoolean()
                ? USUAL_FAILURES.get(random.nextInt(USUAL_FAILURES.size()))
                : random.nextInt(400, 700);
        return ENDS_THE_CALL.contains(status) ? failure(random, backup) : status;
    }

    /** What a hop sends, with -1 for its failure, and whether it dies then. */
    private enum Kind {
        ANSWER(false, 180, 200),
        REFUSE(false, -1),
        TRY_AND_REFUSE(false, 100, -1),
        RING_AND_REFUSE(false, 180, -1),
        SILENCE(false),
        ONLY_TRYING(false, 100),
        DIE(true),
        TRY_AND_DIE(true, 100),
        RING_AND_DIE(true, 180);

        private final boolean dies;
        private final List<Integer> statuses;

        Kind(boolean dies, Integer... statuses) {
            this.dies = dies;
            this.statuses = List.of(statuses);
        }
    }

    private record Reaction(Kind kind, int failure) {
        @Override
        public String toString() {
            return kind.statuses.contains(-1) ? kind + " " + failure : kind.toString();
        }
    }
}
