package org.lisdiscovery.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class ServeIT extends WithArchive {
    private static final String PLACES = """
            name,site,networks,switch ports,country,street,room
            Office,hq,127.0.0.0/24,,US,Maple Avenue,
            Lab,hq,,02:00:00:bb:00:01/Gi1/0/7,US,Maple Avenue,301
            Depot,depot,10.9.0.0/16,02:00:00:bb:00:01/Gi1/0/8,US,Dock Road,9
            """;

    private final HttpClient client = HttpClient.newHttpClient();

    @Test
    void aSwitchPortCountsOnlyOnItsSiteAndTheMetricsAreOnAnotherListener() throws IOException, InterruptedException {
        write("places.csv", PLACES);
        Run serve =
                lis("serve", "--places=places.csv", "--listen=127.0.0.1:0", "--web=127.0.0.1:0", "--site=127.0.0.0/8");
        URI url = URI.create(serve.awaitFirstLine().replace("ready: ", ""));

        assertThat(ask(url, "Gi1/0/7")).contains("<ROOM>301</ROOM>");
        assertThat(ask(url, "Gi1/0/8")).contains("Maple Avenue").doesNotContain("Dock", "ROOM");
        assertThat(get(page(serve).resolve("/metrics")).body())
                .contains("lis_server_requests_total{result=\"located\"} 2");
        assertThat(get(url.resolve("/metrics")).statusCode()).isEqualTo(404);
        assertThat(get(page(serve).resolve("/lis")).statusCode()).isEqualTo(404);

        serve.terminate().exits(0);
        assertThat(serve.err()).doesNotContain("WARN", "ERROR", "Maple");
        assertThat(stun.requests()).isZero();
    }

    @Test
    void theProxyServesItOnTheWebListenerWhenAsked() throws IOException, InterruptedException {
        write("places.csv", PLACES);
        Run proxy = lis(
                "proxy",
                "--places=places.csv",
                "--listen=127.0.0.1:0",
                "--next-hop=sip:127.0.0.1:9",
                "--web=127.0.0.1:0",
                "--serve=web");
        assertThat(proxy.awaitFirstLine()).endsWith("/lis on the web interface");

        String uri = ask(page(proxy).resolve("/lis"), "Gi1/0/7").split("</?locationURI>", -1)[1];

        assertThat(get(URI.create(uri)).body()).contains("<ROOM>301</ROOM>");
        assertThat(get(page(proxy)).body()).contains("<html");
    }

    @Test
    void withoutASourceItDoesNotStart() {
        assertThat(lis("serve").refusal()).contains("--places is missing");
    }

    private static URI page(Run run) {
        run.awaitLog("The status page is at ");
        return URI.create(run.err().split("The status page is at ", 2)[1].split("\\s", 2)[0]);
    }

    private String ask(URI url, String port) throws IOException, InterruptedException {
        String request = """
                <locationRequest xmlns="urn:ietf:params:xml:ns:geopriv:held" responseTime="20000">
                <measurements xmlns="urn:ietf:params:xml:ns:geopriv:lm"><lldp xmlns="urn:ietf:params:xml:ns:geopriv:lm:lldp">
                <chassis type="4">020000bb0001</chassis><port type="5">%s</port></lldp></measurements></locationRequest>""".formatted(HexFormat.of().formatHex(port.getBytes(StandardCharsets.UTF_8)));
        return client.send(
                        HttpRequest.newBuilder(url)
                                .POST(HttpRequest.BodyPublishers.ofString(request))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
    }

    private HttpResponse<String> get(URI url) throws IOException, InterruptedException {
        return client.send(HttpRequest.newBuilder(url).build(), HttpResponse.BodyHandlers.ofString());
    }
}
