package org.lisdiscovery.locator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.lisdiscovery.api.source.Proximity.GATEWAY;
import static org.lisdiscovery.api.source.Proximity.INTERNET;
import static org.lisdiscovery.locator.internal.Rig.HOST;
import static org.lisdiscovery.locator.internal.Rig.SLASH_24;
import static org.lisdiscovery.locator.internal.Rig.reporting;
import static org.lisdiscovery.locator.internal.Rig.results;

import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Lis;
import org.lisdiscovery.api.Outcome;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.SourcedAddress;
import org.lisdiscovery.api.source.AccessDomain;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestLis;

/** Which source, name and LIS a lookup of this host ends up with. */
class HostOrderTest {
    @AutoClose
    private final Rig rig = new Rig();

    private final TestLis byPublicAddress = rig.lisAt(SLASH_24);

    @Test
    void staticLisComesFirstAndNoSourceIsAsked() {
        AtomicInteger asked = new AtomicInteger();
        rig.source("stun", INTERNET, inquiry -> {
            asked.incrementAndGet();
            return List.of();
        });
        rig.configure("static.lis", byPublicAddress.uri().toString());

        assertThat(rig.locate(HOST).lis())
                .contains(new Lis(byPublicAddress.uri(), Optional.empty(), Optional.empty(), "static"));
        assertThat(asked).hasValue(0);
        assertThat(rig.dns.queries()).isEmpty();
    }

    @Test
    void staticDomainComesBeforeDhcp() {
        TestLis configured = rig.lisAt("site.example.");
        rig.lisAt("access.example.");
        dhcp(access("access.example"));
        rig.configure("static.domain", "Site.Example");

        assertThat(rig.locate(HOST).lis().orElseThrow().uri()).isEqualTo(configured.uri());
    }

    @Test
    void accessDomainComesBeforeOtherDomainsAndBeforeAnyReverseName() {
        TestLis access = rig.lisAt("access.example.");
        rig.lisAt("office.example.");
        rig.source("stun", INTERNET, reporting("198.51.100.75"));
        rig.locator.addDomainSource(
                inquiry -> {
                    Thread.sleep(200);
                    return List.of(alternative("office.example"), access("access.example"));
                },
                Map.of("lis.source.name", "dhcp"));

        Lis lis = rig.locate(HOST).lis().orElseThrow();

        assertThat(lis).isEqualTo(new Lis(access.uri(), Optional.of("access.example."), Optional.empty(), "dhcp"));
        assertThat(rig.dns.queries()).allMatch(query -> query.name().equals("access.example."));
    }

    @Test
    void otherDomainIsUsedWhenTheAccessDomainFails() {
        TestLis office = rig.lisAt("office.example.");
        dhcp(access("access.example"), alternative("office.example"));

        assertThat(rig.locate(HOST).lis().orElseThrow().uri()).isEqualTo(office.uri());
    }

    @Test
    void reverseDnsTakesOverWhenTheLisFromDhcpSaysNotLocatable() {
        rig.lisAt("access.example.").reply(LisReply.error("notLocatable"));
        dhcp(access("access.example"));
        rig.source("stun", INTERNET, reporting("198.51.100.75"));

        Lis lis = rig.locate(HOST).lis().orElseThrow();

        assertThat(lis.source()).isEqualTo("stun");
        assertThat(lis.address()).contains(IpAddresses.parse("198.51.100.75"));
        assertThat(byPublicAddress.requests().get(0).body()).doesNotContain("device");
    }

    @Test
    void nearerAddressWinsEvenIfItIsPrivateAndComesLast() {
        TestLis nearer = rig.lisAt("64.100.in-addr.arpa.");
        rig.source("stun", INTERNET, reporting("198.51.100.75"));
        rig.source("pcp", GATEWAY, inquiry -> {
            Thread.sleep(200);
            return reporting("100.64.0.9").addresses(inquiry);
        });

        Report report = rig.locate(HOST);

        assertThat(report.lis().orElseThrow().uri()).isEqualTo(nearer.uri());
        assertThat(report.addresses()).extracting(SourcedAddress::source).containsExactly("pcp", "stun");
    }

    @Test
    void tunnelIsTriedOnlyWhenAllElseHasFailed() {
        InetAddress tunnelEnd = InetAddress.getLoopbackAddress();
        rig.tunnels.add(tunnelEnd);
        TestLis beyondTunnel = rig.lisAt("8.10.in-addr.arpa.");
        rig.source("vpn", GATEWAY, inquiry -> List.of(HostAddress.of(IpAddresses.parse("10.8.0.2"), tunnelEnd)));
        rig.source("stun", INTERNET, reporting("198.51.100.75"));
        rig.configure("deadline.millis", "300", "lis.timeout.millis", "20000");
        byPublicAddress.reply(LisReply.hang());

        assertThat(rig.locate(HOST).outcome()).isEqualTo(Outcome.TIMED_OUT);
        assertThat(rig.dns.queries("8.10.in-addr.arpa.")).isEmpty();

        byPublicAddress.close();
        Report report = Rig.await(rig.locator.locate(HOST, Rig.AMPLE));
        assertThat(report.lis().orElseThrow().uri()).isEqualTo(beyondTunnel.uri());
        assertThat(report.addresses()).extracting(SourcedAddress::source).containsExactly("stun", "vpn");
    }

    @Test
    void theExitOfAVpnIsNeverLookedUp() {
        InetAddress tunnelEnd = InetAddress.getLoopbackAddress();
        rig.tunnels.add(tunnelEnd);
        rig.source("stun", INTERNET, inquiry -> List.of(HostAddress.of(IpAddresses.parse("198.51.100.75"), tunnelEnd)));

        Report report = rig.locate(HOST);

        assertThat(report.outcome()).isEqualTo(Outcome.NOT_FOUND);
        assertThat(report.steps()).anyMatch(step -> step.result().startsWith("the exit of a VPN"));
        assertThat(report.advice().orElseThrow()).contains("VPN");
        assertThat(byPublicAddress.requestCount()).isZero();
    }

    @Test
    void publicAddressCanBeRequiredToHaveTwoSources() {
        TestLis forged = rig.lisAt("113.0.203.in-addr.arpa.");
        rig.source("natpmp", GATEWAY, reporting("203.0.113.9"));
        rig.source("upnp", GATEWAY, reporting("198.51.100.75"));
        rig.source("stun", INTERNET, reporting("198.51.100.75"));
        rig.configure("require.agreement", "true");

        Report report = rig.locate(HOST);

        assertThat(report.lis().orElseThrow().source()).isEqualTo("upnp");
        assertThat(results(report, "address"))
                .containsExactly("only one source reports it, and require.agreement is on");
        assertThat(forged.requestCount()).isZero();
    }

    @Test
    void addressesListsEverySelectedSourceAlsoWhenTheyAgree() {
        rig.source("stun", INTERNET, reporting("198.51.100.75"));
        rig.source("upnp", GATEWAY, reporting("198.51.100.75"));
        rig.source("pcp", GATEWAY, reporting("203.0.113.9"));
        rig.configure("sources", "STUN, upnp, acme");

        Report report = Rig.await(rig.locator.addresses(Rig.AMPLE));

        assertThat(report.addresses())
                .extracting(SourcedAddress::source, found -> IpAddresses.format(found.address()))
                .containsExactly(tuple("upnp", "198.51.100.75"), tuple("stun", "198.51.100.75"));
        assertThat(results(report, "source")).contains("not selected", "selected, but not installed");
    }

    @Test
    void hostWithoutAPublicAddressIsPointedToStun() {
        rig.source("upnp", GATEWAY, reporting("192.168.0.2"));

        assertThat(rig.locate(HOST).advice().orElseThrow()).contains("--stun");
    }

    private void dhcp(AccessDomain... domains) {
        rig.locator.addDomainSource(inquiry -> List.of(domains), Map.of("lis.source.name", "dhcp"));
    }

    private static AccessDomain access(String name) {
        return new AccessDomain(name, AccessDomain.Kind.ACCESS_NETWORK, Optional.empty());
    }

    private static AccessDomain alternative(String name) {
        return new AccessDomain(name, AccessDomain.Kind.ALTERNATIVE, Optional.empty());
    }
}
