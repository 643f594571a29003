package org.lisdiscovery.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lisdiscovery.itests.lab.harness.Call.referenceTo;
import static org.lisdiscovery.itests.lab.harness.LisServer.locationOf;
import static org.lisdiscovery.itests.lab.harness.LisServer.uri;
import static org.lisdiscovery.itests.lab.harness.Waits.await;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.lisdiscovery.itests.lab.harness.Call;
import org.lisdiscovery.itests.lab.harness.Dns;
import org.lisdiscovery.itests.lab.harness.Host;
import org.lisdiscovery.itests.lab.harness.InLab;
import org.lisdiscovery.itests.lab.harness.Lab;
import org.lisdiscovery.itests.lab.harness.Phones;
import org.lisdiscovery.itests.lab.harness.Proxy;
import org.lisdiscovery.itests.lab.harness.Psap;

/** A hosted proxy, which looks up each caller's address. All the tests share it, and the last one reads its log. */
@InLab
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class HostedChecks {
    private static final String TOKEN = "token-3f9c2a";
    private static final String PASSWORD = "password-7d41be";
    private static final String REFUSED_PASSWORD = "password-90e5c1";

    private Lab lab;
    private Proxy proxy;
    private Phones phones;

    abstract Proxy proxyOn(Host host);

    @BeforeAll
    void startTheProxy(Lab lab) {
        this.lab = lab;
        Dns dns = lab.dns().publish("113.0.203.in-addr.arpa.", uri("/held"));
        dns.add("isp.example.", "digest A " + lab.isp().address());
        // The lab's certificate is not for a name this deep.
        dns.add("isp.example.", "wrong.name A " + lab.isp().address());
        Stream.of(AccessNetwork.values()).forEach(each -> dns.publish(each.zone(), each.lis));
        dns.reload();
        lab.internet().run("ip", "route", "add", "local", AccessNetwork.ALL, "dev", "lo");

        Psap psap = new Psap(lab.internet());
        phones = new Phones(psap);
        proxy = proxyOn(lab.isp());
        proxy.configure("org.lisdiscovery.locator", Proxy.GENEROUS_DEADLINE);
        proxy.configure("org.lisdiscovery.credentials-token", "host = lis.isp.example", "token = " + TOKEN);
        proxy.configure(
                "org.lisdiscovery.credentials-digest",
                "host = digest.isp.example",
                "username = carrier",
                "password = " + PASSWORD);
        proxy.configure(
                "org.lisdiscovery.default.location-office",
                "networks = 203.1.200.0/24",
                "civic = country=US; A3=Defaultown; RD=Fallback");
        proxy.configure("org.lisdiscovery.lis-known", "uri = " + uri("/held"), "networks = 203.1.201.0/24");
        proxy.start(address(), psap.uri());
        // Karaf listens while it is still busy starting.
        await("a first call with a location")
                .until(() -> dial("203.0.113.250").geolocation().isPresent());
    }

    @Test
    @Order(1)
    void twoCallersEachGetTheirOwnLocation() {
        Call atHome = phones.dial(lab.device(), lab.device().address(), address());
        Call elsewhere = dial("203.0.113.5");

        assertThat(atHome.geolocation()).contains(referenceTo("192.0.1.75"));
        assertThat(elsewhere.geolocation()).contains(referenceTo("203.0.113.5"));
    }

    @Test
    @Order(1)
    void aCallerInTheNetworkOfAKnownLisNeedsNoRecord() {
        assertThat(dial("203.1.201.1").geolocation()).contains(referenceTo("203.1.201.1"));
    }

    @Test
    @Order(2)
    void theCallArrivesWhenTheLisHangs() {
        Call call = dial(AccessNetwork.HANGING.caller());

        assertThat(call.geolocation()).isEmpty();
        assertThat(lab.lis().requests("/hang")).isNotEmpty();
        assertThat(proxy.logLineOf(call)).contains("TIMED_OUT");
    }

    @Test
    @Order(3)
    void theCallArrivesWhenTheDnsIsDead() {
        // These two networks have a LIS, and nothing about them is in the cache.
        try {
            lab.daemon("named").pause();
            assertThat(dial(AccessNetwork.BEHIND_SILENT_DNS.caller()).geolocation())
                    .isEmpty();
            lab.daemon("named").stop();
            assertThat(dial(AccessNetwork.BEHIND_REFUSING_DNS.caller()).geolocation())
                    .isEmpty();
        } finally {
            lab.daemon("named").restart();
        }
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void theLogHoldsNoLocationUriOrCredential() {
        placeCallsThatAreLocated();
        placeCallsThatAreRefused();
        placeCallsThatAreNotLocated();
        proxy.configure(
                "org.lisdiscovery.credentials-hostless", "username = carrier", "password = " + REFUSED_PASSWORD);
        await("the refusal of credentials without a host")
                .until(() -> proxy.log().contains("is refused"));
        proxy.stop();

        assertThat(lab.lis().requests("/held").get(0).headers()).containsEntry("authorization", "Bearer " + TOKEN);
        assertThat(proxy.log().lines())
                .noneMatch(holds(TOKEN, PASSWORD, REFUSED_PASSWORD, "response="), "has a credential")
                .noneMatch(holds("/loc/", "own.example"), "has a location URI")
                .noneMatch(holds("Testville", "Reverse Street", "Defaultown", "Fallback"), "has an address")
                .noneMatch(holds("40.203", "-74.", "<presence", "pres:"), "has coordinates or PIDF-LO");
    }

    private void placeCallsThatAreLocated() {
        assertThat(logged(dial("203.0.113.6")).geolocation()).contains(referenceTo("203.0.113.6"));
        assertThat(logged(dial(AccessNetwork.REDIRECTING.caller())).geolocation())
                .contains(referenceTo(AccessNetwork.REDIRECTING.caller()));
        assertThat(logged(dial(AccessNetwork.DIGEST.caller())).geolocation())
                .contains("<https://digest.isp.example/loc/" + AccessNetwork.DIGEST.caller() + ">");
        for (AccessNetwork byValue : List.of(AccessNetwork.VALUE_ONLY, AccessNetwork.BAD_URI)) {
            assertThat(logged(dial(byValue.caller())).invite()).contains(locationOf(byValue.caller()));
        }
        assertThat(logged(dial("203.1.200.1")).invite()).contains("Defaultown");
        assertThat(logged(dial("203.0.113.7", "Geolocation: <https://own.example/7>"))
                        .geolocation())
                .contains("<https://own.example/7>");
    }

    private void placeCallsThatAreNotLocated() {
        Map<AccessNetwork, Call> calls = new EnumMap<>(AccessNetwork.class);
        AccessNetwork.failing().forEach(network -> calls.put(network, dial(network.caller())));
        calls.forEach((network, call) -> {
            assertThat(call.geolocation()).as(network.name()).isEmpty();
            assertThat(proxy.logLineOf(call)).as(network.name()).contains(network.failure);
        });
    }

    private void placeCallsThatAreRefused() {
        assertThat(logged(dial("203.0.113.8", "Subject: busy")).geolocation()).contains(referenceTo("203.0.113.8"));
        Call retried = logged(dial("203.0.113.9", "Subject: picky"));
        assertThat(retried.invites()).hasSize(2).first().asString().contains(referenceTo("203.0.113.9"));
        assertThat(retried.geolocation()).isEmpty();
    }

    /** An empty log would pass too, so each call has to be in it. */
    private Call logged(Call call) {
        proxy.logLineOf(call);
        return call;
    }

    private static Predicate<String> holds(String... secrets) {
        return line -> Stream.of(secrets).anyMatch(line::contains);
    }

    private Call dial(String from) {
        return phones.dial(lab.internet(), from, address());
    }

    private Call dial(String from, String header) {
        return phones.dial(lab.internet(), from, address(), header);
    }

    private String address() {
        return lab.isp().address() + ":5060";
    }
}
