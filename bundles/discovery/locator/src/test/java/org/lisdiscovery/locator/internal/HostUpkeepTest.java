package org.lisdiscovery.locator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.lisdiscovery.api.source.Proximity.GATEWAY;
import static org.lisdiscovery.api.source.Proximity.INTERNET;
import static org.lisdiscovery.locator.internal.Rig.HOST;
import static org.lisdiscovery.locator.internal.Rig.SLASH_16;
import static org.lisdiscovery.locator.internal.Rig.SLASH_24;
import static org.lisdiscovery.locator.internal.Rig.caller;
import static org.lisdiscovery.locator.internal.Rig.reporting;
import static org.lisdiscovery.locator.internal.Rig.results;
import static org.lisdiscovery.locator.internal.Rig.summary;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.Report;
import org.lisdiscovery.api.source.AccessDomain;
import org.lisdiscovery.api.source.DomainSource;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestLis;

/** This host's location over time: background work, site networks, and moves. */
class HostUpkeepTest {
    @AutoClose
    private final Rig rig = new Rig();

    private final TestLis home = placed(rig.lisAt(SLASH_24), "Home");
    private final TestLis hotel = placed(rig.lisAt("113.0.203.in-addr.arpa."), "Hotel");
    private final AtomicInteger surveys = new AtomicInteger();
    private final AtomicInteger looks = new AtomicInteger();
    private final List<Report> heard = new CopyOnWriteArrayList<>();
    private volatile String publicAddress = "198.51.100.75";
    private volatile String gateway = "home";

    @BeforeEach
    void attach() {
        rig.source("stun", INTERNET, inquiry -> {
            surveys.incrementAndGet();
            return reporting(publicAddress).addresses(inquiry);
        });
        rig.locator.addProbe(() -> {
            Set<String> seen = Set.of(gateway);
            looks.incrementAndGet();
            return seen;
        });
        rig.locator.addListener(heard::add);
    }

    @Test
    void serverThatOnlyLocatesCallersNeverLooksAtItsOwnNetwork() {
        Rig.await(rig.locator.ready());

        assertThat(rig.locate(caller("192.168.1.23")).location()).isEmpty();
        assertThat(surveys).hasValue(0);
        assertThat(looks).hasValue(0);
    }

    @Test
    void onlySiteCallersGetThisHostsLocationAndFindItWaiting() {
        inBackground("site.networks", "192.168.1.0/24");

        Report report = rig.locate(caller("192.168.1.23"));

        assertThat(summary(report)).contains("Home");
        assertThat(report.cached()).isTrue();
        assertThat(report.target()).isEqualTo(caller("192.168.1.23"));
        assertThat(rig.locate(caller("192.168.2.23")).location()).isEmpty();
    }

    @Test
    void callRefreshesAnOlderLocationWithoutAskingTheSources() {
        inBackground("refresh.deadline.millis", "20000");
        rig.pass(Duration.ofSeconds(31));
        placed(home, "Annex");

        assertThat(summary(rig.locate(HOST))).contains("Annex");
        assertThat(surveys).hasValue(1);
    }

    @Test
    void locationOutlastsALisOutage() {
        inBackground();
        rig.pass(Duration.ofMinutes(10));
        home.reply(LisReply.hang());

        assertThat(summary(rig.locate(HOST))).contains("Home");
    }

    @Test
    void locationIsFetchedAgainBeforeItsUrisExpire() {
        home.reply(LisReply.location().expiringIn(Duration.ofSeconds(4)));
        inBackground();

        await().until(() -> home.requestCount() > 1);
    }

    @Test
    void failureIsRetriedInTheBackground() {
        home.replyOnce(LisReply.error("locationUnknown"));
        inBackground();

        await().until(() -> heard.stream().anyMatch(report -> report.location().isPresent()));
    }

    @Test
    void sourceThatArrivesLaterIsUsed() {
        inBackground();

        rig.source("acme", GATEWAY, reporting("203.0.113.9"));
        Rig.await(rig.locator.ready());

        assertThat(rig.locate(HOST).lis().orElseThrow().source()).isEqualTo("acme");
    }

    @Test
    void afterANewGatewayTheOldLocationIsNotSentEvenIfThereIsNoNewOne() {
        inBackground();
        hotel.reply(LisReply.status(500));

        move();

        await().until(() -> hotel.requestCount() > 0);
        assertThat(rig.locate(HOST).location()).isEmpty();
        await().until(() -> heard.get(heard.size() - 1).location().isEmpty());
        hotel.reply(LisReply.location());
        await().until(() -> heard.get(heard.size() - 1).location().isPresent());
        assertThat(summary(heard.get(heard.size() - 1))).contains("Hotel");
    }

    @Test
    void answerThatWasOnItsWayDuringAMoveIsThrownAway() {
        home.reply(LisReply.location().after(Duration.ofMillis(2500)));
        CompletionStage<Report> waiting = rig.locator.locate(HOST);
        await().until(() -> home.requestCount() == 1);

        move();

        assertThat(summary(Rig.await(waiting))).contains("Hotel");
        assertThat(summary(rig.locate(HOST))).contains("Hotel");
    }

    @Test
    void newPublicAddressIsNoticedAtTheNextRefresh() {
        inBackground("host.refresh.seconds", "1");
        hotel.reply(LisReply.status(500));

        publicAddress = "203.0.113.9";

        await().until(() -> hotel.requestCount() > 0);
        assertThat(rig.locate(HOST).location()).isEmpty();
    }

    @Test
    void locationIsDroppedWhenAWorkingNetworkNoLongerLeadsToItsLis() {
        TestLis office = placed(rig.lisAt("office.example."), "Office");
        DomainSource dhcp = inquiry ->
                List.of(new AccessDomain("office.example", AccessDomain.Kind.ACCESS_NETWORK, Optional.empty()));
        rig.locator.addDomainSource(dhcp, Map.of("lis.source.name", "dhcp"));
        publicAddress = "198.52.0.1";
        inBackground("host.refresh.seconds", "1");
        assertThat(summary(rig.locate(HOST))).contains("Office");

        rig.locator.removeDomainSource(dhcp);
        office.close();

        await().until(() -> rig.locate(HOST).location().isEmpty());
    }

    @Test
    void sourceThatFailsOnceDoesNotLeadIntoATunnel() {
        TestLis headOffice = rig.lisAt("8.10.in-addr.arpa.");
        InetAddress tunnelEnd = InetAddress.getLoopbackAddress();
        rig.tunnels.add(tunnelEnd);
        rig.source("vpn", GATEWAY, inquiry -> List.of(HostAddress.of(IpAddresses.parse("10.8.0.2"), tunnelEnd)));
        inBackground("host.refresh.seconds", "1");

        publicAddress = "the source throws";
        int asked = home.requestCount();

        await().until(() -> home.requestCount() > asked + 1);
        assertThat(headOffice.requestCount()).isZero();
        assertThat(summary(rig.locate(HOST))).contains("Home");
    }

    @Test
    void notLocatableDropsTheLocationAndDiscoveryStartsAgain() {
        placed(rig.lisAt(SLASH_16), "Region");
        inBackground("refresh.deadline.millis", "20000");
        rig.pass(Duration.ofSeconds(31));
        home.reply(LisReply.error("notLocatable"));

        Report report = rig.locate(HOST);

        assertThat(summary(report)).contains("Region");
        assertThat(results(report, "held")).contains("already asked");
        assertThat(home.requestCount()).isEqualTo(2);
    }

    @Test
    void lateListenerHearsTheCurrentStateAndAFaultyOneHarmsNobody() {
        rig.locator.addListener(report -> {
            throw new IllegalStateException();
        });
        inBackground();
        List<Report> late = new CopyOnWriteArrayList<>();

        rig.locator.addListener(late::add);

        await().until(() -> late.size() == 1 && heard.size() == 1);
        assertThat(summary(late.get(0))).contains("Home");
    }

    private void inBackground(String... settings) {
        rig.configure(settings);
        if (!List.of(settings).contains("site.networks")) {
            rig.configure("host.background", "true");
        }
        Rig.await(rig.locator.ready());
    }

    private void move() {
        await().until(() -> looks.get() > 0);
        publicAddress = "203.0.113.9";
        gateway = "hotel";
    }

    private static TestLis placed(TestLis lis, String street) {
        return lis.place(InetAddress.getLoopbackAddress(), Map.of("country", "US", "RD", street));
    }
}
