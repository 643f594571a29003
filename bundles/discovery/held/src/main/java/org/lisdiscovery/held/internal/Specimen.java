package org.lisdiscovery.held.internal;

import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.Transport;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.held.HeldQuery;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.http.Reach;
import org.lisdiscovery.pidf.Civic;
import org.lisdiscovery.pidf.Pidfs;
import org.lisdiscovery.pidf.Position;
import org.lisdiscovery.pidf.Shape;

/** A made-up question and answer for the warm-up. Neither is ever sent. */
final class Specimen {
    private Specimen() {}

    static HeldQuery query() {
        Target caller = Target.caller(new InetSocketAddress(IpAddresses.parse("127.0.0.1"), 5060), Transport.UDP);
        return new HeldQuery(URI.create("https://lis.invalid/"), caller, Reach.LOCAL_NETWORK, Optional.empty());
    }

    static HttpResult answer(HeldQuery query, Instant now) {
        String pidf = new Pidfs()
                .write(
                        Optional.of(Civic.of(Map.of("RD", "Nowhere"))),
                        Optional.of(new Shape.Circle(new Position(0.5, 0.5), 1)),
                        "Manual",
                        query.lis(),
                        now)
                .xml();
        int root = pidf.indexOf("<presence");
        String document = pidf.substring(0, root) + "<locationResponse xmlns=\"" + Requests.HELD + "\">"
                + "<locationUriSet expires=\"" + now.plusSeconds(60) + "\">"
                + "<locationURI>https://lis.invalid/nowhere</locationURI></locationUriSet>"
                + pidf.substring(root)
                + Identity.of(query.target(), Optional.empty()).element() + "</locationResponse>";
        HttpResult.Response response =
                new HttpResult.Response(200, Requests.MEDIA_TYPE, document.getBytes(StandardCharsets.UTF_8));
        return new HttpResult(Optional.of(response), "", List.of());
    }
}
