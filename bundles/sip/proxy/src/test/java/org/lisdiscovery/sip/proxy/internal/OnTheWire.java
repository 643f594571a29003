package org.lisdiscovery.sip.proxy.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.lisdiscovery.common.log.Logs;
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

    /** An address for {@code next.hop.sources}, from which a {@link TestPhone} sends a next hop's requests. */
    static final String HOP_SOURCE = "127.0.0.9";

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

    TestPhone phoneAt(String host) {
        return closing(TestPhone.udp(host, address));
    }

    TestPhone hop() {
        return phoneAt(HOP_SOURCE);
    }

    /** Registers a phone, and returns the Contact URI that the registrar got. */
    String register(TestPhone phone, String user, String contact) {
        return uriIn(registration(phone.request("REGISTER", "sip:example.com"), user, contact)
                .header("Contact")
                .orElseThrow());
    }

    /** Sends a REGISTER, and returns it as the registrar got it. */
    TestSipMessage registration(TestCall.Builder register, String user, String contact) {
        TestCall call = as(user, contact, register)
                .without("To")
                .header("To", "<sip:" + user + "@example.com>")
                .send();
        assertThat(call.awaitFinal().status()).isEqualTo(200);
        List<TestSipMessage> registers = psap.requests("REGISTER");
        return registers.get(registers.size() - 1);
    }

    /** A Contact without angle brackets gets them. */
    static TestCall.Builder as(String user, String contact, TestCall.Builder request) {
        return request.without("From")
                .header("From", "<sip:" + user + "@example.com>;tag=" + user)
                .without("Contact")
                .header("Contact", contact.startsWith("<") ? contact : "<" + contact + ">");
    }

    /** Starts to write the caller's next request in the dialog that {@code answer} began, from any phone. */
    static TestCall.Builder inDialog(TestPhone phone, String method, TestSipMessage answer) {
        List<String> routes = new ArrayList<>(answer.values("Record-Route"));
        Collections.reverse(routes);
        return identified(
                phone.request(method, uriIn(answer.header("Contact").orElseThrow())),
                answer,
                answer.header("From").orElseThrow(),
                answer.header("To").orElseThrow(),
                routes);
    }

    /** Starts to write the callee's BYE, from any phone. */
    static TestCall.Builder byeFrom(TestPhone sender, String target, TestSipMessage invite, TestSipMessage answer) {
        return identified(
                sender.request("BYE", target),
                invite,
                answer.header("To").orElseThrow(),
                answer.header("From").orElseThrow(),
                invite.values("Record-Route"));
    }

    private static TestCall.Builder identified(
            TestCall.Builder request, TestSipMessage call, String from, String to, List<String> routes) {
        Map.of("From", from, "To", to, "Call-ID", call.header("Call-ID").orElseThrow())
                .forEach((name, value) -> request.without(name).header(name, value));
        routes.forEach(route -> request.header("Route", route));
        return request;
    }

    static TestCall.Builder numbered(TestCall.Builder request, String callId, String cseq) {
        return request.without("Call-ID")
                .header("Call-ID", callId)
                .without("CSeq")
                .header("CSeq", cseq);
    }

    /** Returns what was logged while a task ran. */
    static String logOf(Runnable task) {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PrintStream standardError = System.err;
        System.setErr(new PrintStream(log, true, UTF_8));
        try {
            task.run();
            Logs.flush();
        } finally {
            System.setErr(standardError);
        }
        return log.toString(UTF_8);
    }

    static String uriIn(String value) {
        return value.substring(value.indexOf('<') + 1, value.indexOf('>'));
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
