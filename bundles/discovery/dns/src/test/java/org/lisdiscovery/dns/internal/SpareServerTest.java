package org.lisdiscovery.dns.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.dns.Answer;
import org.lisdiscovery.dns.RecordResolver.Naptr;
import org.lisdiscovery.dns.internal.ScriptedServer.Query;
import org.xbill.DNS.Message;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;

/** The test plays the first server, which knows private names. The spare one answers at once, and denies them. */
class SpareServerTest extends ResolverFixture {
    @AutoClose
    private final ScriptedServer first = new ScriptedServer();

    @BeforeEach
    void listBoth() {
        configure("servers", first.hostPort() + ", " + dns.hostPort());
    }

    @ParameterizedTest
    @ValueSource(strings = {"other.example. A 127.0.0.1", NAME + " TXT \"no NAPTR\""})
    void aDenialWaitsForASlowFirstServer(String sparesRecord) throws IOException {
        dns.add(sparesRecord);

        assertThat(answeredSlowly(NAME).records()).hasSize(1);
    }

    @Test
    void alsoAfterTheSpareServerWasQuickerWithAnotherName() throws IOException {
        dns.publishLis("public.example.", URI);
        assertThat(result("public.example.")).isEqualTo("found");

        assertThat(answeredSlowly(NAME).records()).hasSize(1);
    }

    @Test
    void aDenialCountsOnceTheFirstServerFailsButIsKeptOnlyBriefly() throws IOException {
        dns.add("arpa. 3600 SOA ns.example. me.example. 1 1 1 1 3600");
        CompletableFuture<Answer<Naptr>> answer = resolver.naptr(NAME, ample());
        Query query = retransmission(NAME);
        Message refusal = query.response();
        refusal.getHeader().setRcode(Rcode.REFUSED);
        first.send(query, refusal);

        assertThat(answer.join().status()).isEqualTo(Answer.Status.NO_SUCH_NAME);
        pass(29);
        assertThat(naptr(NAME).cached()).isTrue();
        pass(2);
        assertThat(resolver.naptr(NAME, Deadline.after(Duration.ZERO)).join().cached())
                .isFalse();
    }

    @Test
    void aDeadFirstServerIsNotWaitedForUntilItAnswersAgain() throws IOException {
        // With room for one query, the next pushes this one out, which ends it as its timeout would.
        configure("servers", first.hostPort() + ", " + dns.hostPort(), "queries.max", "1");
        CompletableFuture<Answer<Naptr>> held = resolver.naptr(NAME, ample());
        retransmission(NAME);
        first.receive(NAME, Type.NAPTR);
        assertThat(held).isNotDone();

        assertThat(result("second.example.")).isEqualTo("no such name");
        assertThat(held.join().status()).isEqualTo(Answer.Status.NO_SUCH_NAME);

        Query probe = first.receive("second.example.", Type.NAPTR);
        first.send(probe, probe.response());
        assertThat(answeredSlowly("third.example.").records()).hasSize(1);
    }

    private Answer<Naptr> answeredSlowly(String name) throws IOException {
        CompletableFuture<Answer<Naptr>> answer = resolver.naptr(name, ample());
        Query query = retransmission(name);
        first.send(query, query.response(ScriptedServer.naptr(name, "private")));
        return answer.join();
    }

    /** Returns the second copy of a query, by which time the spare server has been asked. */
    private Query retransmission(String name) throws IOException {
        first.receive(name, Type.NAPTR);
        Query again = first.receive(name, Type.NAPTR);
        await().until(() -> !dns.queries(name).isEmpty());
        return again;
    }
}
