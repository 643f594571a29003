package com.example.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.source.HostAddress;
import org.lisdiscovery.testkit.TestInquiry;

@Timeout(60)
class AcmeRouterTest {
    private final TestInquiry inquiry = new TestInquiry(Duration.ofSeconds(30));

    @Test
    void readsTheWanAddress() throws IOException {
        assertEquals(
                List.of(HostAddress.of(InetAddress.getByName("203.0.113.7"))),
                askRouterThatAnswers(200, "model=AR-100\r\nwan_ip=203.0.113.7\r\nlan_ip=192.168.1.1\r\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wan_ip=0.0.0.0", "wan_ip=", "wan_ip=203.0.113.700", "<html>Log in</html>"})
    void saysWhenThereIsNone(String page) throws IOException {
        assertEquals(List.of(), askRouterThatAnswers(200, page));
        assertEquals(Step.Status.ABSENT, inquiry.notes().get(0).status());
    }

    @Test
    void saysWhenItIsNotConfigured() throws IOException {
        assertEquals(List.of(), new AcmeRouter("").addresses(inquiry));
        assertEquals(Step.Status.SKIPPED, inquiry.notes().get(0).status());
    }

    @Test
    void failsWithTheRoutersStatus() {
        IOException failure = assertThrows(IOException.class, () -> askRouterThatAnswers(403, "Forbidden"));
        assertEquals("the router answered HTTP 403", failure.getMessage());
    }

    @Test
    void givesUpAtTheDeadline() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            AcmeRouter source = new AcmeRouter("http://127.0.0.1:" + silent.getLocalPort());
            assertThrows(SocketTimeoutException.class, () -> source.addresses(new TestInquiry(Duration.ofMillis(100))));
        }
    }

    private List<HostAddress> askRouterThatAnswers(int status, String page) throws IOException {
        byte[] body = page.getBytes(StandardCharsets.UTF_8);
        HttpServer router = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        router.createContext("/status.txt", exchange -> {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        router.start();
        try {
            return new AcmeRouter("http://127.0.0.1:" + router.getAddress().getPort() + "/status.txt")
                    .addresses(inquiry);
        } finally {
            router.stop(0);
        }
    }
}
