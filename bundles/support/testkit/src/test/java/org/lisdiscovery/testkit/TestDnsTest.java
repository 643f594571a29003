package org.lisdiscovery.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.TestDns.Behaviour;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;
import org.xbill.DNS.SimpleResolver;
import org.xbill.DNS.Type;

/** Asks with dnsjava's own client. */
class TestDnsTest {
    @AutoClose
    private final TestDns dns = TestDns.start();

    private final SimpleResolver client = new SimpleResolver(dns.address());

    TestDnsTest() throws IOException {}

    @Test
    void publishesLisesInOrder() throws IOException {
        dns.publishLis("a.example", "https://one.example/").publishLis("a.example.", "https://two.example/");

        assertThat(answers("A.example.", Type.NAPTR))
                .containsExactly(
                        "100 10 \"u\" \"LIS:HELD\" \"!.*!https://one.example/!\" .",
                        "100 20 \"u\" \"LIS:HELD\" \"!.*!https://two.example/!\" .");
        assertThat(dns.queries("a.example")).contains(new TestDns.Query("a.example.", "NAPTR", false));
    }

    @Test
    void tellsAMissingNameFromAMissingRecord() throws IOException {
        dns.add("a.b.example. A 127.0.0.1");

        for (String name : List.of("a.b.example.", "b.example.", "c.example.")) {
            Message response = ask(name, Type.NAPTR);
            assertThat(response.getRcode()).isEqualTo(name.startsWith("c") ? Rcode.NXDOMAIN : Rcode.NOERROR);
            assertThat(response.getSection(Section.AUTHORITY))
                    .map(Record::getType)
                    .containsExactly(Type.SOA);
        }
        dns.remove("a.b.example.");
        assertThat(ask("b.example.", Type.A).getRcode()).isEqualTo(Rcode.NXDOMAIN);
    }

    @Test
    void followsAliasesAndWildcards() throws IOException {
        dns.add("a.example. CNAME x.y.b.example.", "*.b.example. A 127.0.0.9", "loop.example. CNAME loop.example.");

        assertThat(answers("a.example.", Type.A)).containsExactly("x.y.b.example.", "127.0.0.9");
        assertThat(answers("loop.example.", Type.A)).containsExactly("loop.example.");
        dns.behave(Behaviour.ALIAS_ONLY);
        assertThat(answers("a.example.", Type.A)).containsExactly("x.y.b.example.");
    }

    @Test
    void sendsALargeAnswerOverTcp() throws IOException {
        for (int i = 0; i < 40; i++) {
            dns.publishLis("big.example.", "https://lis" + i + ".example/held");
        }

        assertThat(answers("big.example.", Type.NAPTR)).hasSize(40);
        assertThat(dns.queries()).map(TestDns.Query::tcp).containsExactly(false, true);
    }

    @Test
    void aNamesOwnBehaviourComesFirst() throws IOException {
        dns.behave(Behaviour.SERVFAIL).behave("good.example.", Behaviour.NORMAL).delay(Duration.ofMillis(5));
        dns.behave("garbage.example.", Behaviour.GARBAGE);

        assertThat(ask("any.example.", Type.A).getRcode()).isEqualTo(Rcode.SERVFAIL);
        assertThat(ask("good.example.", Type.A).getRcode()).isEqualTo(Rcode.NXDOMAIN);
        assertThatIOException().isThrownBy(() -> ask("garbage.example.", Type.A));
    }

    @Test
    void refusesALineThatItCannotRead() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> dns.add("a.example. A nonsense"))
                .withMessageContaining("a.example. A nonsense");
    }

    private List<String> answers(String name, int type) throws IOException {
        return ask(name, type).getSection(Section.ANSWER).stream()
                .map(Record::rdataToString)
                .toList();
    }

    private Message ask(String name, int type) throws IOException {
        return client.send(Message.newQuery(Record.newRecord(Name.fromString(name), type, DClass.IN)));
    }
}
