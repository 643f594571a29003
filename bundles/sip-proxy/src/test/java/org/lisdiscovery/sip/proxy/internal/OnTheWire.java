package org.lisdiscovery.sip.proxy.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.lisdiscovery.common.net.HostPort;
import org.lisdiscovery.sip.internal.EmergencyCallService;
import org.lisdiscovery.testkit.TestCall;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

/** A proxy with the real EmergencyCalls and a scripted locator, between a phone and an answering point. */
abstract class OnTheWire {
    static final String SOS = "urn:service:sos";
    static final String BOB = "sip:bob@example.com";

    private final Deque<AutoCloseable> toClose = new ArrayDeque<>();
    private final Map<String, Object> properties = new HashMap<>();

    final ScriptedLocator locator = new ScriptedLocator();
    final EmergencyCallService calls = closing(new EmergencyCallService(Map.of("max.wait.millis", "30000")));
    final TestPsap psap = closing(TestPsap.start());
    ProxyService proxy;
    InetSocketAddress address;

    @AfterEach
    void closeAll() throws Exception {
        while (!toClose.isEmpty()) {
            toClose.pop().close();
        }
    }

    <T extends AutoCloseable> T closing(T resource) {
        toClose.push(resource);
        return resource;
    }

    /** Starts the proxy, or changes its configuration, with these keys and values; returns what it listens on. */
    List<String> configure(String... keysAndValues) {
        apply(keysAndValues);
        List<String> listening = proxy.ready().toCompletableFuture().join();
        address = socket(listening.get(0));
        return listening;
    }

    /** As {@link #configure}, without waiting. Limits are so long that a slow machine reaches none by accident. */
    void apply(String... keysAndValues) {
        if (proxy == null) {
            properties.putAll(Map.of(
                    "listen", "127.0.0.1:0",
                    "next.hops", psap.uri(),
                    "failover.millis", "30000",
                    "lookup.limit.millis", "60000",
                    "stop.wait.millis", "100"));
        }
        for (int i = 0; i < keysAndValues.length; i += 2) {
            properties.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        if (proxy == null) {
            calls.bindLocator(locator);
            proxy = closing(new ProxyService(Map.copyOf(properties)));
            proxy.bindEmergencyCalls(calls);
        } else {
            proxy.configure(Map.copyOf(properties));
        }
    }

    void restart(String... keysAndValues) {
        proxy.close();
        proxy = null;
        configure(keysAndValues);
    }

    TestPhone phone() {
        return closing(TestPhone.udp("127.0.0.1", address));
    }

    TestPhone tcpPhone() {
        return closing(TestPhone.tcp("127.0.0.1", address));
    }

    /** Returns once the proxy has dealt with all that the phone sent before, and the hop has got what came of it. */
    static void settle(TestPhone phone) {
        assertThat(phone.request("INFO", BOB).send().awaitFinal().status()).isPositive();
    }

    static void eventually(Callable<Boolean> condition) {
        await().pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30))
                .until(condition);
    }

    /** Returns the branches that these requests had on top, without retransmissions. */
    static List<String> branches(List<TestSipMessage> requests) {
        return requests.stream()
                .map(request -> request.values("Via").get(0).replaceFirst(".*;branch=([^;]*).*", "$1"))
                .distinct()
                .toList();
    }

    /** Waits for the first INVITE that the answering point gets from this call. */
    static TestSipMessage inviteOf(TestCall call, TestPsap at) {
        TestSipMessage invite;
        do {
            invite = at.awaitRequest("INVITE");
        } while (!invite.header("Call-ID").equals(call.request().header("Call-ID")));
        return invite;
    }

    static InetSocketAddress socket(String listening) {
        HostPort where = HostPort.parse(listening.substring(4));
        return new InetSocketAddress(where.address().orElseThrow(), where.port().orElseThrow());
    }

    static String text(InetSocketAddress socket) {
        return socket.getAddress().getHostAddress() + ":" + socket.getPort();
    }
}
