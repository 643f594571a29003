package org.lisdiscovery.dns.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.testkit.TestDns.Behaviour;

/** A signed root with a signed child and an unsigned one; below the unsigned one, a private zone with its own key. */
class DnssecTest extends ResolverFixture {
    private static final String LIS = " NAPTR 1 1 \"u\" \"LIS:HELD\" \"!.*!" + URI + "!\" .";
    private static final String FORGED = LIS.replace("lis.example", "forger.example");
    private static final String BOGUS = "refused: DNSSEC bogus: ";
    private static final List<String> WORLD = new ArrayList<>();
    private static SignedZone root;
    private static SignedZone signed;
    private static SignedZone own;

    @BeforeAll
    static void signZones() throws Exception {
        root = new SignedZone(".");
        signed = new SignedZone("signed.");
        own = new SignedZone("own.unsigned.");
        Duration day = Duration.ofDays(1);
        WORLD.addAll(root.sign(day, "signed. NS ns.example.", signed.ds(), "unsigned. NS ns.example."));
        WORLD.addAll(signed.sign(
                day, "lis" + LIS, "lis A 127.0.0.1", "*.wild" + LIS, "alias CNAME lis", "out CNAME lis.unsigned."));
        WORLD.addAll(own.sign(day, "lis" + LIS));
        WORLD.addAll(List.of(
                "unsigned. SOA ns.example. me.example. 1 1 1 1 60",
                "lis.unsigned." + LIS,
                "in.unsigned. CNAME lis.signed."));
    }

    @BeforeEach
    void publish() throws IOException {
        dns.add(WORLD.toArray(String[]::new));
        Files.writeString(directory.resolve("root.ds"), root.ds());
        // As an editor on Windows might save it.
        Files.writeString(
                directory.resolve("own.key"), "; our key\r\n  " + own.key() + " \r\n", StandardCharsets.UTF_16);
        mode("validate");
    }

    @ParameterizedTest
    @CsvSource({
        "lis.signed., found (DNSSEC secure), OK",
        "x.wild.signed., found (DNSSEC secure), OK",
        "missing.signed., no such name (DNSSEC secure), ABSENT",
        "signed., no record (DNSSEC secure), ABSENT",
        "wild.signed., no record (DNSSEC secure), ABSENT",
        "lis.own.unsigned., found (DNSSEC secure), OK",
        "lis.unsigned., found (DNSSEC unsigned), WARNING",
        "missing.unsigned., no such name (DNSSEC unsigned), ABSENT"
    })
    void eachAnswerCarriesItsStatus(String name, String result, Step.Status status) {
        assertThat(step(naptr(name))).extracting(Step::result, Step::status).containsExactly(result, status);
        assertThat(result(name)).isEqualTo(result + " (cached)");
    }

    @ParameterizedTest
    @EnumSource(names = {"NORMAL", "ALIAS_ONLY"})
    void aChainOfAliasesIsAsWeakAsItsWeakestLink(Behaviour behaviour) {
        dns.behave(behaviour);

        assertThat(result("alias.signed.")).isEqualTo("found (DNSSEC secure)");
        assertThat(result("out.signed.")).isEqualTo("found (DNSSEC unsigned)");
        assertThat(result("in.unsigned.")).isEqualTo("found (DNSSEC unsigned)");
    }

    @Test
    void aTamperedRecordIsRefusedAlsoBehindAnUnsignedAlias() {
        dns.add("lis.signed." + FORGED, "lis.signed. A 127.0.0.66");

        assertThat(result("in.unsigned.")).startsWith(BOGUS);
        assertThat(result("lis.signed.")).startsWith(BOGUS).doesNotContain("forger.example");
        assertThat(naptr("lis.signed.").records()).isEmpty();
        assertThat(resolver.addresses("lis.signed", ample()).join().addresses()).isEmpty();
    }

    @Test
    void strippedSignaturesForgedDenialsAndForgedAliasesAreRefused() {
        dns.remove("lis.signed.");
        assertThat(result("lis.signed.")).startsWith(BOGUS);
        dns.add("new.signed." + FORGED, "other.signed. CNAME missing.signed.");
        assertThat(result("new.signed.")).startsWith(BOGUS);
        assertThat(result("other.signed.")).startsWith(BOGUS);
    }

    @Test
    void aSignerFromAnUnsignedZoneDoesNotMakeAForgeryMerelyUnsigned() {
        for (String name : List.of("new.signed.", "new.own.unsigned.")) {
            dns.add(name + FORGED, name + " RRSIG NAPTR 13 2 300 20380101000000 20200101000000 1 unsigned. AAAA");

            assertThat(result(name)).startsWith(BOGUS);
        }
    }

    @Test
    void aPrivateAnchorStillHoldsOnceItsParentIsKnownToBeUnsigned() {
        naptr("lis.unsigned.");
        dns.add("lis.own.unsigned." + FORGED);

        assertThat(result("lis.own.unsigned.")).startsWith(BOGUS);
    }

    @Test
    void aSignatureLimitsAnAnswersLife() throws Exception {
        dns.add(signed.sign(Duration.ofDays(-1), "old" + LIS).stream()
                .filter(line -> line.startsWith("old"))
                .toArray(String[]::new));
        dns.add(signed.sign(Duration.ofSeconds(100), "soon" + LIS).stream()
                .filter(line -> line.startsWith("soon"))
                .toArray(String[]::new));

        assertThat(result("old.signed.")).startsWith(BOGUS);
        assertThat(result("soon.signed.")).isEqualTo("found (DNSSEC secure)");
        pass(101);
        assertThat(naptr("soon.signed.").cached()).isFalse();
    }

    @Test
    void nothingCachedSurvivesAChangeOfMode() {
        dns.add("new.signed." + FORGED);

        mode("off");
        assertThat(result("new.signed.")).isEqualTo("found");
        mode("validate");
        assertThat(result("new.signed.")).startsWith(BOGUS);
        assertThat(result("lis.unsigned.")).startsWith("found");
        mode("require");
        assertThat(result("lis.unsigned.")).startsWith("refused: DNSSEC unsigned");
        assertThat(result("in.unsigned.")).startsWith("refused: DNSSEC unsigned");
        assertThat(result("lis.signed.")).isEqualTo("found (DNSSEC secure)");
    }

    @Test
    void aNextHopIsResolvedWhateverDnssecSaysOfItsName() {
        dns.add("trunk.unsigned. A 127.0.0.7", "_sip._udp.unsigned. SRV 1 1 5060 trunk.unsigned.");
        dns.add("unsigned-by-mistake.signed. A 127.0.0.8");
        mode("require");

        for (String name : List.of("trunk.unsigned", "unsigned-by-mistake.signed")) {
            assertThat(resolver.hopAddresses(name, ample()).join().addresses()).hasSize(1);
            // The next hops' cache must not vouch for the name of a LIS.
            assertThat(resolver.addresses(name, ample()).join().addresses()).isEmpty();
        }
        assertThat(resolver.hopNaptr("lis.unsigned.", ample()).join().records()).hasSize(1);
        assertThat(resolver.hopSrv("_sip._udp.unsigned.", ample()).join().records())
                .hasSize(1);
    }

    @Test
    void aNextHopIsResolvedWhileCallersTakeEveryPlaceForAQuery() {
        dns.add("trunk.unsigned. A 127.0.0.7");
        dns.behave("lis.unsigned.", Behaviour.SILENT);
        configure("queries.max", "1");
        resolver.naptr("lis.unsigned.", ample());

        assertThat(resolver.hopAddresses("trunk.unsigned", ample()).join().addresses())
                .hasSize(1);
    }

    @Test
    void invisibleCharactersDoNotMoveAnAnchorToAnotherZone() throws IOException {
        String pasted = own.key().replaceFirst("\\s+", "\u00a0");
        Files.writeString(directory.resolve("own.key"), root.ds() + "\n\ufeff" + pasted);
        mode("validate");

        assertThat(result("lis.own.unsigned.")).isEqualTo("found (DNSSEC secure)");
    }

    @Test
    void theBuiltInAnchorDoesNotTrustAnotherRoot() {
        configure("dnssec", "validate");

        assertThat(result("lis.signed.")).startsWith(BOGUS);
    }

    @Test
    void keysThatCannotBeFetchedAreAFailureOfTheServer() {
        dns.behave("signed.", Behaviour.SERVFAIL);

        assertThat(result("lis.signed.")).isEqualTo("server failed");
    }

    @ParameterizedTest
    @CsvSource({
        "a. A 127.0.0.1, holds no DS or DNSKEY record",
        "trust-anchors {, line 1",
        "#a. DS 1 8 2 E06D44B80B8F1D39A95C0B0D7C65D08458E880409BBC683457104237C7F8EC8D, stray character",
        "a. DS 1 8 2 E06D44B80B8F1D39A95C0B0D7C65D084, usable DS",
        "a. DS 1 99 2 E06D44B80B8F1D39A95C0B0D7C65D08458E880409BBC683457104237C7F8EC8D, not supported"
    })
    void anUnusableAnchorFileIsRefused(String text, String cause) throws IOException {
        Path file = Files.writeString(directory.resolve("bad.key"), text);

        configure("trust.anchor.files", '"' + file.toString() + '"');

        assertThat(resolver.configuration().refusal().orElseThrow()).contains("trust.anchor.files", "bad.key", cause);
    }

    private void mode(String mode) {
        configure(
                "dnssec",
                mode,
                "trust.anchor.files",
                '"' + directory.resolve("root.ds").toString() + "\" \"" + directory.resolve("own.key") + '"');
    }
}
