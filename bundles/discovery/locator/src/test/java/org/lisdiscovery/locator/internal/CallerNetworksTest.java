package org.lisdiscovery.locator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.locator.internal.Rig.AMPLE;
import static org.lisdiscovery.locator.internal.Rig.CALLER;
import static org.lisdiscovery.locator.internal.Rig.HOST;
import static org.lisdiscovery.locator.internal.Rig.SLASH_24;
import static org.lisdiscovery.locator.internal.Rig.caller;
import static org.lisdiscovery.locator.internal.Rig.results;
import static org.lisdiscovery.locator.internal.Rig.summary;

import java.net.InetSocketAddress;
import java.net.URI;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.held.KnownLisProvider;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestLis;

/** Callers in the networks of a known LIS, in networks that are excluded from the site, and behind a NAT64. */
class CallerNetworksTest {
    @AutoClose
    private final Rig rig = new Rig();

    private final TestLis published = rig.lisAt(SLASH_24);
    private final TestLis known = rig.lisAt("known.example.");

    @Test
    void theLongestListedPrefixComesFirstAndTheDnsLast() {
        TestLis wide = rig.lisAt("wide.example.");
        rig.configure("cache.seconds", "0");
        rig.know("a", wide, "networks", "198.51.0.0/16");
        rig.know("b", known, "networks", "10.0.0.0/8, 198.51.100.64/26");

        assertThat(lisOf(CALLER)).isEqualTo(known.uri());
        assertThat(lisOf(caller("198.51.100.1"))).isEqualTo(wide.uri());
        assertThat(Rig.await(rig.locator.discover(CALLER, AMPLE))
                        .lis()
                        .orElseThrow()
                        .uri())
                .isEqualTo(known.uri());
        known.reply(LisReply.error("notLocatable"));
        assertThat(lisOf(CALLER)).isEqualTo(wide.uri());
        wide.reply(LisReply.status(500));
        assertThat(lisOf(CALLER)).isEqualTo(published.uri());
    }

    @Test
    void aListedNetworkNeedsNoReverseNames() {
        rig.configure("private.names", "false");
        rig.know("a", known, "networks", "10.0.0.0/8");

        Report report = rig.locate(caller("10.1.2.3"));

        assertThat(summary(report)).contains("10.1.2.3");
        assertThat(results(report, "address")).contains("in the networks of org.lisdiscovery.lis-a.cfg");
    }

    @Test
    void aChangedFileDropsWhatWasFetchedUnderTheOldOne() {
        rig.configure("static.lis", known.uri().toString());
        rig.locate(CALLER);
        rig.locate(HOST);

        KnownLisProvider file = rig.know("a", known, "networks", "198.51.100.0/24");
        assertThat(lisOf(CALLER)).isEqualTo(known.uri());
        assertThat(rig.locate(HOST).cached()).isTrue();
        rig.locator.removeKnownLis(file);
        assertThat(lisOf(CALLER)).isEqualTo(published.uri());

        rig.know("b", known, "host.identity.uri", "sip:pbx@voice.example");
        assertThat(rig.locate(HOST).cached()).isFalse();
    }

    @Test
    void theAdviceIsAboutTheLisThatASettingWouldMakeUsable() {
        published.reply(LisReply.location().withoutEcho());
        rig.lisAt(Rig.SLASH_16).reply(LisReply.status(500));

        assertThat(rig.locate(CALLER).advice().orElseThrow())
                .contains(
                        "does not echo",
                        "echo = waived in org.lisdiscovery.lis-NAME.cfg, with uri = " + published.uri());
    }

    @Test
    void anExcludedNetworkNeverGetsThisHostsLocation() {
        rig.configure("static.lis", known.uri().toString(), "site.networks", "10.0.0.0/8, 10.8.0.5");
        rig.configure("site.excluded.networks", "10.8.0.0/24");

        Report remote = rig.locate(caller("10.8.0.5"));

        assertThat(remote.location()).isEmpty();
        assertThat(results(remote, "site")).containsExactly("in site.excluded.networks, so not at this site");
        assertThat(remote.advice().orElseThrow()).doesNotContain("--site");
        assertThat(rig.locate(caller("64:ff9b::10.8.0.5")).location()).isEmpty();
        assertThat(summary(rig.locate(caller("10.8.1.5")))).contains("127.0.0.1");
        assertThat(summary(rig.locate(caller("64:ff9b::10.8.1.5")))).contains("127.0.0.1");
    }

    @Test
    void aCallerBehindANat64IsLookedUpByItsIpv4Address() {
        Target translated =
                Target.caller(new InetSocketAddress(IpAddresses.parse("64:ff9b::c633:644b"), 5062), Transport.UDP);

        Report report = rig.locate(translated);

        assertThat(report.target()).isEqualTo(translated);
        assertThat(report.lis().orElseThrow().domain()).contains(SLASH_24);
        assertThat(published.requests().get(0).body()).contains("<ip v=\"4\">198.51.100.75</ip><udpport>5062<");
        assertThat(results(report, "address")).contains("a NAT64 address, so it is looked up as 198.51.100.75");
        assertThat(rig.locate(caller("64:ff9b:0:0:0:1:c633:644b")).location()).isEmpty();
        rig.know("a", known, "networks", "198.51.100.0/24");
        assertThat(lisOf(translated)).isEqualTo(known.uri());
    }

    private URI lisOf(Target target) {
        return rig.locate(target).lis().orElseThrow().uri();
    }
}
