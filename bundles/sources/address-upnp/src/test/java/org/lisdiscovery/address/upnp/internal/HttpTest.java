package org.lisdiscovery.address.upnp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.testkit.TestGateway.Protocol;

/** HTTP as routers speak it, and its limits. */
class HttpTest extends UpnpFixture {
    private static HttpResponse read(String response) throws IOException {
        return HttpResponse.read(new ByteArrayInputStream(bytes(response)), 4096);
    }

    private static FutureTask<HttpResponse> post(ServerSocket server, Duration limit) {
        DeviceUrl url = new DeviceUrl("127.0.0.1", server.getLocalPort(), "/control");
        DeviceHttp http = new DeviceHttp(new UpnpDevice(LOOPBACK, url), LOOPBACK, 1 << 20);
        FutureTask<HttpResponse> call = new FutureTask<>(() -> http.post(url, "a#b", "<body/>", Deadline.after(limit)));
        new Thread(call).start();
        return call;
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "chunked, HTTP/1.1 200 OK|TRANSFER-ENCODING: Chunked||2;x=y|<a|00002|/>|0||junk",
        "bare LF, HTTP/1.1 200 OK~Content-Length: 4~~<a/>",
        "chunked with bare LF, HTTP/1.1 200 OK~Transfer-Encoding: chunked~~4~<a/>~0~",
        "no length, HTTP/1.0 200 OK||<a/>",
        "junk past the length, HTTP/1.1 200 OK|content-length:4||<a/>junk",
        "shorter than its length, HTTP/1.1 200 OK|Content-Length: 5||<a/>",
        "no status code, HTTP/1.1 |Content-Length: 4||<a/>"
    })
    void aResponseMayBe(String quirk, String response) throws Exception {
        HttpResponse read = read(response.replace("|", "\r\n").replace('~', '\n'));
        assertThat(read.status()).isEqualTo(200);
        assertThat(text(read.body())).isEqualTo("<a/>");
    }

    @Test
    void everyPartOfAResponseIsBounded() {
        Map.of(
                        "Content-Length: 99999999999\r\n\r\n",
                        "larger than 4 KiB",
                        "\r\n" + "x".repeat(4097),
                        "larger than 4 KiB",
                        "Transfer-Encoding: chunked\r\n\r\n" + "1\r\nx\r\n".repeat(4097),
                        "larger than 4 KiB",
                        "Transfer-Encoding: chunked\r\n\r\nfffffffffff\r\n",
                        "larger than 4 KiB",
                        "Transfer-Encoding: chunked\r\n\r\n-1\r\n",
                        "without a size",
                        "A: b\r\n".repeat(65),
                        "more than 64 headers",
                        "A: " + "b".repeat(3000),
                        "line of more than",
                        "A: b",
                        "closed before")
                .forEach((rest, cause) -> assertThatThrownBy(() -> read("HTTP/1.1 200 OK\r\n" + rest))
                        .isInstanceOf(IOException.class)
                        .hasMessageContaining(cause));
    }

    @Test
    void aLargeDescriptionIsRefusedUntilTheLimitIsRaised() throws Exception {
        rewrite(Protocol.HTTP, (request, usual) -> usual.replace("Test gateway", "x".repeat(300 << 10)));
        assertThat(ask()).isEmpty();
        assertThat(notes()).contains("the response is larger than 256 KiB (max.description.kib)");
        source.configure(Map.of("port", router.port(), "timeout.millis", 30_000, "max.description.kib", 512));
        assertThat(ask()).containsExactly("192.0.2.75");
    }

    @Test
    void aRedirectIsNotFollowed() throws Exception {
        rewrite(Protocol.HTTP, (request, usual) -> "HTTP/1.1 302 Found\r\nLocation: /elsewhere\r\n\r\n");
        assertThat(ask()).isEmpty();
        assertThat(notes()).contains("HTTP status 302, and no redirect is followed");
        assertThat(requests(Protocol.HTTP)).hasSize(1);
    }

    @Test
    void theJvmsProxyIsNotAsked() throws Exception {
        ProxySelector before = ProxySelector.getDefault();
        List<URI> asked = new CopyOnWriteArrayList<>();
        ProxySelector.setDefault(new ProxySelector() {
            @Override
            public List<Proxy> select(URI uri) {
                asked.add(uri);
                return List.of(Proxy.NO_PROXY);
            }

            @Override
            public void connectFailed(URI uri, SocketAddress proxy, IOException failure) {
                asked.add(uri);
            }
        });
        try {
            assertThat(ask()).hasSize(1);
            assertThat(asked).isEmpty();
        } finally {
            ProxySelector.setDefault(before);
        }
    }

    @Test
    void headAndBodyComeInOneWriteAndTheSocketIsNotHalfClosed() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
            FutureTask<HttpResponse> call = post(server, Duration.ofSeconds(30));
            try (Socket client = server.accept()) {
                byte[] first = new byte[4096];
                int length = client.getInputStream().read(first);
                assertThat(text(Arrays.copyOf(first, length)))
                        .startsWith("POST /control")
                        .endsWith("\r\n\r\n<body/>");
                client.setSoTimeout(50);
                assertThatThrownBy(client.getInputStream()::read).isInstanceOf(SocketTimeoutException.class);
                client.getOutputStream().write(bytes("HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n"));
                assertThat(call.get().status()).isEqualTo(200);
            }
        }
    }

    @Test
    void drippingBytesDoesNotExtendTheTimeLimit() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
            FutureTask<HttpResponse> call = post(server, Duration.ofMillis(300));
            try (Socket client = server.accept()) {
                OutputStream out = client.getOutputStream();
                assertThatThrownBy(() -> {
                            out.write(bytes(ok("")));
                            while (true) {
                                out.write(' ');
                                Thread.sleep(10);
                            }
                        })
                        .isInstanceOf(IOException.class);
            }
            assertThatThrownBy(call::get).hasMessageContaining("no whole response in");
        }
    }

    @Test
    void anInterruptionEndsAHangingRequestAndItsThread() throws Exception {
        router.script(Protocol.HTTP, (request, usual) -> {
            inquiry.note("test", Status.OK, "the router hangs");
            return List.of();
        });
        FutureTask<List<String>> call = new FutureTask<>(this::ask);
        Thread caller = new Thread(call);
        caller.start();
        await().atMost(Duration.ofSeconds(30)).until(() -> notes().contains("the router hangs"));
        caller.interrupt();
        assertThatThrownBy(call::get).hasCauseInstanceOf(InterruptedException.class);
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("lis-upnp"));
    }
}
