package org.lisdiscovery.lost.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.pidf.Civic;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.Position;
import org.lisdiscovery.pidf.Shape;

/** Writes and reads made-up messages, so that the first call does not wait for classes to load. Nothing is sent. */
final class WarmUp {
    private static final String SOS = "urn:service:sos";
    private static final String ANSWER = "<findServiceResponse xmlns='" + Query.NAMESPACE + "'>"
            + "<mapping expires='2000-01-01T00:00:00Z'><uri>sip:psap@warm-up.invalid</uri></mapping>"
            + "</findServiceResponse>";

    private WarmUp() {}

    static void run(Tools tools) {
        Pidf place = tools.pidfs()
                .write(
                        Optional.of(Civic.of(Map.of("country", "AQ"))),
                        Optional.of(new Shape.Circle(new Position(-90, 0), 1)),
                        "Manual",
                        URI.create("sip:warm-up.invalid"),
                        tools.clock().instant());
        Mappings.key(List.of(), Query.about(place, SOS));
        HttpResult.Response response = new HttpResult.Response(200, Query.MEDIA_TYPE, ANSWER.getBytes(UTF_8));
        tools.answers().read(new HttpResult(Optional.of(response), "", List.of()), SOS);
    }
}
