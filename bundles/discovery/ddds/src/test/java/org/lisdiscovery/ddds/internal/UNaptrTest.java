package org.lisdiscovery.ddds.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.ddds.Ddds;
import org.lisdiscovery.ddds.Resolution;
import org.lisdiscovery.ddds.Resolution.Status;
import org.lisdiscovery.dns.internal.DnsResolver;
import org.lisdiscovery.testkit.TestDns;
import org.lisdiscovery.testkit.TestDns.Behaviour;

class UNaptrTest {
    private static final Duration AMPLE = Duration.ofSeconds(25);
    private static final String TOP = "top.example.";

    @AutoClose
    private final TestDns dns = TestDns.start();

    @AutoClose
    private final DnsResolver resolver = new DnsResolver(Map.of("servers", dns.hostPort(), "timeout.millis", 30_000));

    private final Ddds ddds = new UNaptr(resolver, new BranchTimeouts(AMPLE, AMPLE));

    UNaptrTest() throws IOException {}

    @Test
    void followsTheExampleOfRfc5986() {
        delegate(TOP, 100, "outsource.example.com.");
        dns.publishLis("outsource.example.com.", "https://lis.example.org:4802/?c=ex");

        Resolution resolution = resolve("Top.Example");

        assertThat(resolution.status()).isEqualTo(Status.FOUND);
        assertThat(resolution.steps())
                .extracting(Step::step, Step::subject, Step::result)
                .containsExactly(
                        tuple("naptr", TOP, "see outsource.example.com."),
                        tuple("naptr", "outsource.example.com.", "https://lis.example.org:4802/?c=ex"));
    }

    @Test
    void sortsByOrderThenPreferenceWithoutRepeats() {
        dns.add(
                TOP + " NAPTR 40000 1 u LIS:HELD !.*!x:last! .",
                TOP + " NAPTR 9 50000 U lis:held !.*!x:second! .",
                TOP + " NAPTR 10 1 u LIS:HELD !.*!x:first! .",
                TOP + " NAPTR 9 2 u LIS:x-foo:HELD !.*!x:first! .");

        assertThat(uris(resolve(TOP))).containsExactly("x:first", "x:second", "x:last");
    }

    @ParameterizedTest
    @CsvSource({
        "missing, NO_SUCH_NAME, no such name",
        "empty, NO_RECORD, no record",
        "other, NO_RECORD, no record",
        "failing, SERVER_FAILED, server failed",
        "silent, NO_ANSWER, no answer"
    })
    void saysExactlyWhyThereIsNothing(String name, Status status, String words) {
        dns.add("empty. TXT x", "other. NAPTR 1 1 u LoST:https !.*!x:y! .");
        dns.behave("failing.", Behaviour.SERVFAIL).behave("silent.", Behaviour.SILENT);
        Deadline deadline = Deadline.after(status == Status.NO_ANSWER ? Duration.ofMillis(20) : AMPLE);

        Resolution resolution = ddds.resolve(name + ".", "LIS:HELD", deadline).join();

        assertThat(resolution.status()).isEqualTo(status);
        assertThat(resolution.steps())
                .filteredOn(step -> step.step().equals("naptr"))
                .map(Step::result)
                .containsExactly(words);
    }

    @ParameterizedTest
    @CsvSource({
        "u LIS:HELDX !.*!x:y! ., does not offer LIS:HELD",
        "u HELD:LIS !.*!x:y! ., does not offer LIS:HELD",
        "u LIS !.*!x:y! ., does not offer LIS:HELD",
        "'\"\" \"\" \"\" next.example.', does not offer LIS:HELD",
        "s LIS:HELD \"\" _held._tcp.example., leads to a host",
        "A LIS:HELD \"\" host.example., leads to a host",
        "us LIS:HELD !.*!x:y! ., flag is unknown",
        "u LIS:HELD !.*!x:y! next.example., both a regexp and a replacement",
        "u LIS:HELD \"\" next.example., not of the form",
        "'\"\" LIS:HELD !.*!x:y! .', neither the flag u nor a replacement"
    })
    void passesOverAnUnusableRecordAndSaysWhy(String record, String reason) {
        dns.add(TOP + " NAPTR 1 1 " + record).publishLis(TOP, "x:good");

        Resolution resolution = resolve(TOP);

        assertThat(uris(resolution)).containsExactly("x:good");
        assertThat(resolution.steps()).hasSize(2);
        assertThat(resolution.steps().get(1).result()).contains(reason);
    }

    @Test
    void precedenceDecidesAndDeadBranchesAreLeft() {
        List.of("gone.", "failing.", "slow.").forEach(name -> delegate(TOP, 1, name));
        delegate(TOP, 200, "fast.");
        dns.publishLis(TOP, "x:own").publishLis("slow.", "x:slow").publishLis("fast.", "x:fast");
        dns.behave("failing.", Behaviour.SERVFAIL).delay("slow.", Duration.ofMillis(100));

        assertThat(uris(resolve(TOP))).containsExactly("x:slow", "x:own", "x:fast");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 200})
    void aSilentBranchCostsNeitherTheOtherUrisNorTheDeadline(int order) throws Exception {
        delegate(TOP, order, "silent.");
        delegate(TOP, 100, "good.");
        dns.publishLis("good.", "x:good").behave("silent.", Behaviour.SILENT);

        Resolution resolution = new UNaptr(resolver)
                .resolve(TOP, "LIS:HELD", Deadline.after(Duration.ofHours(1)))
                .get(20, TimeUnit.SECONDS);

        assertThat(uris(resolution)).containsExactly("x:good");
        assertThat(resolution.steps()).extracting(Step::subject, Step::result).contains(tuple("silent.", "no answer"));
    }

    @Test
    void aFailedBranchLeavesItOpenAndAMissingOneDoesNot() {
        delegate(TOP, 1, "gone.");
        assertThat(resolve(TOP).status()).isEqualTo(Status.NO_RECORD);

        delegate(TOP, 2, "failing.");
        dns.behave("failing.", Behaviour.SERVFAIL);
        ddds.forget();
        assertThat(resolve(TOP).status()).isEqualTo(Status.SERVER_FAILED);
    }

    @Test
    void aLoopIsLeftAndADiamondIsNone() {
        delegate(TOP, 1, "left.");
        delegate(TOP, 2, "right.");
        delegate("left.", 1, "bottom.");
        delegate("right.", 1, "bottom.");
        delegate("bottom.", 1, "TOP.example.");
        dns.publishLis("bottom.", "x:bottom");

        Resolution resolution = resolve(TOP);

        assertThat(uris(resolution)).containsExactly("x:bottom");
        assertThat(skipped(resolution)).containsExactly(TOP + " is not followed: that would be a loop");
    }

    @Test
    void aChainEndsAfterEightDelegations() {
        IntStream.range(0, 9).forEach(i -> delegate("n" + i + ".", 1, "n" + (i + 1) + "."));
        dns.publishLis("n9.", "x:deep");

        assertThat(uris(resolve("n1."))).containsExactly("x:deep");
        assertThat(skipped(resolve("n0."))).containsExactly("n9. is not followed: the chain is longer than 8");
    }

    @Test
    void aHugeTreeCostsFewQueriesUrisAndSteps() {
        for (int i = 0; i < 40; i++) {
            delegate(TOP, i, "n" + i + ".");
            delegate("n" + i + ".", 1, "m" + i + ".");
            dns.publishLis("n" + i + ".", "x:a" + i).publishLis("n" + i + ".", "x:b" + i);
        }

        Resolution resolution = resolve(TOP);

        assertThat(dns.queries().stream().map(TestDns.Query::name).distinct()).hasSize(16);
        assertThat(uris(resolution)).hasSize(16).startsWith("x:a0", "x:b0");
        assertThat(skipped(resolution)).hasSizeLessThan(50).contains("16 more passed over");
    }

    @Test
    void anAliasIsFollowedAndTheStepKeepsTheNameThatWasAsked() {
        dns.add(TOP + " CNAME 75.64/26.example.")
                .publishLis("75.64/26.example.", "x:y")
                .behave(Behaviour.ALIAS_ONLY);

        assertThat(resolve(TOP).steps())
                .extracting(Step::step, Step::subject, Step::result)
                .containsExactly(tuple("naptr", TOP, "x:y"), tuple("cname", TOP, "75.64/26.example."));
        assertThat(resolve(TOP).steps().get(0).result()).isEqualTo("x:y (cached)");
    }

    @Test
    void aPasswordInAUriStaysOutOfTheSteps() {
        dns.publishLis(TOP, "https://me:secret@lis.example/held");

        assertThat(resolve(TOP).steps()).map(Step::result).containsExactly("https://lis.example/held");
    }

    private void delegate(String from, int order, String to) {
        dns.add(from + " NAPTR " + order + " 10 \"\" \"LIS:HELD\" \"\" " + to);
    }

    private Resolution resolve(String domain) {
        return ddds.resolve(domain, "LIS:HELD", Deadline.after(AMPLE)).join();
    }

    private static List<String> uris(Resolution resolution) {
        return resolution.uris().stream().map(URI::toString).toList();
    }

    private static List<String> skipped(Resolution resolution) {
        return resolution.steps().stream()
                .filter(step -> step.status() == Step.Status.SKIPPED)
                .map(Step::result)
                .toList();
    }
}
