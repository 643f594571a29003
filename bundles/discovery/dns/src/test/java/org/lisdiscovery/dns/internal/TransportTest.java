package org.lisdiscovery.dns.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.dns.Answer;
import org.lisdiscovery.dns.RecordResolver.Naptr;
import org.lisdiscovery.dns.internal.ScriptedServer.Query;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestDns.Behaviour;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.OPTRecord;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** Loss, failing servers, forgery and overload. */
class TransportTest extends ResolverFixture {
    @AutoClose
    private final ScriptedServer script = new ScriptedServer();

    @Test
    void aLostQueryIsSentAgainAndAtLastWithoutEdns() throws IOException {
        CompletableFuture<Answer<Naptr>> answer = askTheScript();

        assertThat(script.receive().message().getOPT().getPayloadSize()).isEqualTo(1232);
        assertThat(script.receive().message().getOPT()).isNotNull();
        Query third = script.receive();
        assertThat(third.message().getOPT()).isNull();
        script.send(third, third.response(ScriptedServer.naptr(NAME, "real")));

        assertThat(answer.join().records()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aServerThatDropsEdnsIsRememberedButNotOneThatIsSlow(boolean drops) throws IOException {
        CompletableFuture<Answer<Naptr>> answer = askTheScript();
        script.receive();
        script.receive();
        Query third = script.receive();
        Message response = third.response();
        if (!drops) {
            response.addRecord(new OPTRecord(1232, 0, 0), Section.ADDITIONAL);
        }
        script.send(third, response);
        answer.join();

        resolver.naptr("next.example.", ample());

        assertThat(script.receive("next.example.", Type.NAPTR).message().getOPT() == null)
                .isEqualTo(drops);
    }

    @ParameterizedTest
    @EnumSource(names = {"NO_EDNS", "TRUNCATED"})
    void oldGatewaysAreCopedWith(Behaviour behaviour) {
        dns.publishLis(NAME, URI).behave(behaviour);

        assertThat(result(NAME)).isEqualTo("found");
    }

    @Test
    void aLargeAnswerComesOverTcp() {
        IntStream.range(0, 400).forEach(i -> dns.publishLis(NAME, URI + i));

        assertThat(naptr(NAME).records()).hasSize(400);
        assertThat(dns.queries()).anyMatch(TestDns.Query::tcp);
    }

    @ParameterizedTest
    @EnumSource(names = {"SILENT", "SERVFAIL", "REFUSED", "GARBAGE"})
    void theNextServerTakesOver(Behaviour behaviour) throws IOException {
        try (TestDns first = TestDns.start().behave(behaviour)) {
            dns.publishLis(NAME, URI);
            configure("servers", first.hostPort() + ", " + dns.hostPort());

            assertThat(result(NAME)).isEqualTo("found");
        }
    }

    @Test
    void theStandInForASilentServerIsAskedFirstNextTime() throws IOException {
        configure("servers", script.hostPort() + ", " + dns.hostPort());
        dns.publishLis(NAME, URI);
        naptr(NAME);
        dns.behave(Behaviour.REFUSED);

        CompletableFuture<Answer<Naptr>> answer = resolver.naptr("next.example.", ample());
        Query query = script.receive("next.example.", Type.NAPTR);
        Message refusal = query.response();
        refusal.getHeader().setRcode(Rcode.REFUSED);
        script.send(query, refusal);

        assertThat(answer.join().details())
                .extracting(Step::subject, Step::result)
                .containsExactly(
                        tuple(dns.hostPort(), "answered REFUSED"), tuple(script.hostPort(), "answered REFUSED"));
    }

    @Test
    void aSilentServerIsGivenUpAfterTheTimeout() {
        configure("servers", script.hostPort(), "timeout.millis", "100");

        Answer<Naptr> answer = naptr(NAME);

        assertThat(step(answer).result()).isEqualTo("no answer");
        assertThat(answer.details()).map(Step::result).containsExactly("silent");
    }

    @Test
    void aReferralIsNotTakenForNoRecord() throws IOException {
        CompletableFuture<Answer<Naptr>> answer = askTheScript();
        Query query = script.receive();
        Message referral = query.response();
        referral.addRecord(ScriptedServer.record("arpa.", Type.NS, "ns.example."), Section.AUTHORITY);
        script.send(query, referral);

        assertThat(step(answer.join()).result()).isEqualTo("server failed");
    }

    @Test
    void onlyTheRealResponseCountsAndOnlyWhatWasAsked() throws IOException {
        CompletableFuture<Answer<Naptr>> answer = askTheScript();
        Query query = script.receive();
        Message forged = query.response(ScriptedServer.naptr(NAME, "forged"));

        try (ScriptedServer stranger = new ScriptedServer()) {
            stranger.send(query, forged);
        }
        Message otherId = forged.clone();
        otherId.getHeader().setID(query.id() ^ 1);
        script.send(query, otherId);
        Message noResponse = forged.clone();
        noResponse.getHeader().unsetFlag(Flags.QR);
        script.send(query, noResponse);
        forged.removeAllRecords(Section.QUESTION);
        script.send(query, forged);
        forged.addRecord(ScriptedServer.naptr("other.example.", ""), Section.QUESTION);
        script.send(query, forged);
        Message real =
                query.response(ScriptedServer.naptr("other.example.", "unasked"), ScriptedServer.naptr(NAME, "real"));
        real.getHeader().setFlag(Flags.AD);
        script.send(query, real);

        assertThat(answer.join().records()).map(Naptr::service).containsExactly("real");
        assertThat(answer.join().security()).isEqualTo(Answer.Security.UNCHECKED);
    }

    @Test
    void identifiersAndPortsFollowNoPattern() throws IOException {
        configure("servers", script.hostPort());
        List<Query> queries = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            resolver.naptr(i + ".example.", ample());
            queries.add(script.receive(i + ".example.", Type.NAPTR));
        }

        assertThat(queries).map(Query::client).doesNotHaveDuplicates();
        assertThat(IntStream.range(1, 30)
                        .map(i -> queries.get(i).id() - queries.get(i - 1).id())
                        .distinct())
                .hasSizeGreaterThan(20);
    }

    @Test
    void waitersShareAQueryButNotADeadline() throws IOException {
        configure("servers", script.hostPort());
        CompletableFuture<Answer<Naptr>> hasty = resolver.naptr(NAME, Deadline.after(Duration.ofMillis(10)));
        CompletableFuture<Answer<Naptr>> patient = resolver.naptr(NAME, ample());
        resolver.naptr(NAME, ample()).cancel(true);
        assertThat(hasty.join().status()).isEqualTo(Answer.Status.NO_ANSWER);

        Query first = script.receive();
        script.send(first, first.response(ScriptedServer.naptr(NAME, "real")));

        assertThat(patient.join().records()).hasSize(1);
        assertThat(result(NAME)).isEqualTo("found (cached)");
    }

    @Test
    void anAnswerFromBeforeAMoveIsNotKept() throws IOException {
        CompletableFuture<Answer<Naptr>> before = askTheScript();
        Query query = script.receive();
        resolver.forget();
        script.send(query, query.response(ScriptedServer.naptr(NAME, "old network")));
        before.join();

        assertThat(resolver.naptr(NAME, Deadline.after(Duration.ZERO)).join().records())
                .isEmpty();
    }

    @Test
    void queriesBeyondTheLimitFailAtOnce() {
        configure("servers", script.hostPort(), "queries.max", "2");

        List<CompletableFuture<Answer<Naptr>>> answers = IntStream.range(0, 50)
                .mapToObj(i -> resolver.naptr(i + ".example.", ample()))
                .toList();

        assertThat(answers)
                .anyMatch(answer -> answer.isDone() && answer.join().words().contains("queries.max"));
    }

    @Test
    void anOverdueQueryGivesWay() throws IOException {
        configure("servers", script.hostPort(), "queries.max", "1");
        CompletableFuture<Answer<Naptr>> overdue = resolver.naptr("silent.example.", ample());
        // The third transmission is at 600 ms.
        for (int i = 0; i < 3; i++) {
            script.receive();
        }

        CompletableFuture<Answer<Naptr>> fresh = resolver.naptr(NAME, ample());
        Query query = script.receive(NAME, Type.NAPTR);
        script.send(query, query.response(ScriptedServer.naptr(NAME, "real")));

        assertThat(fresh.join().records()).hasSize(1);
        assertThat(overdue).isCompletedWithValueMatching(answer -> answer.status() == Answer.Status.NO_ANSWER);
    }

    @Test
    void inABurstEachNameGetsItsOwnAnswer() {
        IntStream.range(0, 500).forEach(i -> dns.publishLis(i + ".example.", URI + i));

        List<CompletableFuture<Answer<Naptr>>> answers = IntStream.range(0, 500)
                .mapToObj(i -> resolver.naptr(i + ".example.", ample()))
                .toList();

        for (int i = 0; i < answers.size(); i++) {
            assertThat(answers.get(i).join().records()).map(Naptr::regexp).containsExactly("!.*!" + URI + i + "!");
        }
    }

    private CompletableFuture<Answer<Naptr>> askTheScript() {
        configure("servers", script.hostPort());
        return resolver.naptr(NAME, ample());
    }
}
