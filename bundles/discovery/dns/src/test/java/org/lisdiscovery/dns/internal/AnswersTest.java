package org.lisdiscovery.dns.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.dns.Answer;
import org.lisdiscovery.dns.RecordResolver.Naptr;
import org.lisdiscovery.dns.RecordResolver.Srv;
import org.lisdiscovery.testkit.TestDns.Behaviour;

/** What responses mean, and how long they are kept. */
class AnswersTest extends ResolverFixture {
    @Test
    void recordsComeWithoutEscapes() {
        dns.add(
                NAME + " NAPTR 65535 7 \"U\" \"LIS:HELD\" \"!.*!a\\\\!\\\"b!\" Next.Example.",
                "s.example. SRV 1 2 3 T.example.");

        assertThat(naptr(NAME).records())
                .containsExactly(new Naptr(65535, 7, "U", "LIS:HELD", "!.*!a\\!\"b!", "next.example."));
        assertThat(resolver.srv("s.example", ample()).join().records()).containsExactly(new Srv(1, 2, 3, "t.example."));
    }

    @Test
    void theFourWaysToFindNothingStayDistinct() {
        dns.add("empty.example. TXT x")
                .behave("failing.example.", Behaviour.SERVFAIL)
                .behave("silent.example.", Behaviour.SILENT);

        assertThat(result("missing.example.")).isEqualTo("no such name");
        assertThat(result("empty.example.")).isEqualTo("no record");
        assertThat(result("failing.example.")).isEqualTo("server failed");
        assertThat(step(resolver.naptr("silent.example.", Deadline.after(Duration.ofMillis(20)))
                                .join())
                        .result())
                .isEqualTo("no answer");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "@", "a..b", "\\", "€.example."})
    void whatIsNoNameIsNotAsked(String text) {
        assertThat(result(text)).isEqualTo("not a domain name");
        assertThat(dns.queries()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"NORMAL", "ALIAS_ONLY"})
    void aliasesOfAClasslessDelegationAreFollowed(Behaviour behaviour) {
        dns.behave(behaviour)
                .add("75." + NAME + " CNAME 75.64/26." + NAME, "75.64/26." + NAME + " 5 CNAME site.example.")
                .add("76." + NAME + " CNAME gone.example.")
                .publishLis("site.example.", URI);

        Answer<Naptr> answer = naptr("75." + NAME);

        assertThat(answer.name()).isEqualTo("75." + NAME);
        assertThat(answer.records()).hasSize(1);
        assertThat(answer.details()).map(Step::result).containsExactly("75.64/26." + NAME, "site.example.");
        assertThat(result("76." + NAME)).isEqualTo("no such name");
        assertThat(result("75." + NAME)).isEqualTo("found (cached)");
        pass(6);
        assertThat(result("75." + NAME)).isEqualTo("found");
    }

    @ParameterizedTest
    @EnumSource(names = {"NORMAL", "ALIAS_ONLY"})
    void aliasesEndAfterEight(Behaviour behaviour) {
        dns.behave(behaviour)
                .add("a.example. CNAME b.example.", "b.example. CNAME a.example.")
                .publishLis("n9.example.", URI);
        IntStream.range(0, 9).forEach(i -> dns.add("n" + i + ".example. CNAME n" + (i + 1) + ".example."));

        assertThat(result("a.example.")).isEqualTo("its aliases form a loop, or are more than 8");
        assertThat(result("n1.example.")).isEqualTo("found");
        assertThat(naptr("n0.example.").status()).isEqualTo(Answer.Status.SERVER_FAILED);
    }

    @Test
    void recordsAreKeptForTheirTtl() {
        dns.publishLis(NAME, URI);
        naptr(NAME);
        dns.remove(NAME);

        pass(299);
        assertThat(result("2.0.192.IN-ADDR.ARPA")).isEqualTo("found (cached)");
        pass(2);
        assertThat(result(NAME)).isEqualTo("no such name");
    }

    @Test
    void aDenialIsKeptForTheSoaMinimum() {
        dns.add("in-addr.arpa. 900 SOA ns.example. me.example. 1 1 1 1 20");
        naptr(NAME);
        dns.publishLis(NAME, URI);

        pass(19);
        assertThat(result(NAME)).isEqualTo("no such name (cached)");
        pass(2);
        assertThat(result(NAME)).isEqualTo("found");
    }

    @Test
    void aFailureIsKeptOnlyBriefly() {
        dns.publishLis(NAME, URI).behave(Behaviour.SERVFAIL);
        naptr(NAME);
        dns.behave(Behaviour.NORMAL);

        assertThat(result(NAME)).isEqualTo("server failed (cached)");
        pass(4);
        assertThat(result(NAME)).isEqualTo("found");
    }

    @Test
    void aTtlOfZeroIsUsedOnce() {
        dns.add(NAME + " 0 NAPTR 1 1 \"\" \"\" \"\" .");

        assertThat(result(NAME)).isEqualTo("found");
        assertThat(result(NAME)).isEqualTo("found");
    }

    @Test
    void theCacheIsBoundedInEntriesAndInBytes() {
        configure("cache.entries", "4");
        IntStream.range(0, 60).forEach(i -> dns.publishLis("big.example.", URI + i));

        naptr("big.example.");
        assertThat(naptr("big.example.").cached()).isFalse();
        IntStream.range(0, 20).forEach(i -> naptr(i + ".example."));
        assertThat(IntStream.range(0, 20).filter(i -> naptr(i + ".example.").cached()))
                .hasSizeLessThanOrEqualTo(4);
    }
}
