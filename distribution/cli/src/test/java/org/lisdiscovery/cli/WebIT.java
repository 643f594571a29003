package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.testkit.LisReply;
import org.lisdiscovery.testkit.TestPhone;
import org.lisdiscovery.testkit.TestPsap;
import org.lisdiscovery.testkit.TestSipMessage;

class WebIT extends WithArchive {
    private static final String TOKEN = "correct-horse-battery-staple";
    private static final String PUBLIC_URL = "https://lis1.example/";

    private final HttpClient client = HttpClient.newHttpClient();

    @AutoClose
    private final TestPsap psap = TestPsap.start();

    @Test
    void aValueGoesOutUnderOurOwnUriAndTheCallShowsInTheStatus() throws IOException, InterruptedException {
        dns.publishLis("0.0.127.in-addr.arpa.", lis.uri().toString());
        lis.reply(LisReply.location().valueOnly());
        write("web.token", TOKEN + "\n");
        Run proxy = proxy(
                "127.0.0.1:0",
                "--set=org.lisdiscovery.web:token.file=web.token",
                "--set=org.lisdiscovery.web:public.url=" + PUBLIC_URL);
        int port = Integer.parseInt(find("udp 127.0.0.1:(\\d+)", proxy.awaitFirstLine()));
        await().atMost(Run.TIMEOUT).until(() -> proxy.err().contains("The status page is at"));
        String web = find("The status page is at (\\S+)", proxy.err());

        try (TestPhone phone = TestPhone.udp("127.0.0.1", new InetSocketAddress(LOOPBACK, port))) {
            assertThat(phone.call("urn:service:sos").status()).isEqualTo(200);
        }

        TestSipMessage invite = psap.requests("INVITE").get(0);
        String path =
                find("<" + PUBLIC_URL + "(.+)>", invite.header("Geolocation").orElseThrow());
        assertThat(invite.bodyText()).doesNotContain(ROAD);
        assertThat(get(web + path, "none")).contains(ROAD);
        await().atMost(Run.TIMEOUT)
                .until(() -> get(web + "api/v1/status", TOKEN).contains("\"carries\":\"located\""));
        assertThat(get(web + "api/v1/locate?address=127.0.0.1", TOKEN)).contains(ROAD);

        proxy.terminate().exits(0);
        assertThat(proxy.err()).doesNotContain("WARN", "ERROR", "Exception", TOKEN, path);
    }

    @Test
    void aBusyPortIsStatusTwo() {
        String busy = "127.0.0.1:" + lis.address().getPort();

        assertThat(proxy(busy).refusal().lines()).last().asString().startsWith("lis: --web: cannot listen on " + busy);
    }

    private Run proxy(String web, Object... arguments) {
        List<Object> line = new ArrayList<>(List.of(arguments));
        line.addAll(List.of("--web", web, "--listen", "127.0.0.1:0", "--next-hop", psap.uri(), "--deadline", 15_000));
        return lis("proxy", line.toArray());
    }

    private String get(String url, String token) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .header("Authorization", "Bearer " + token)
                .build();
        return client.send(request, HttpResponse.BodyHandlers.ofString()).body();
    }

    private static String find(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        assertThat(found.find()).as("%s in %s", pattern, text).isTrue();
        return found.group(1);
    }
}
