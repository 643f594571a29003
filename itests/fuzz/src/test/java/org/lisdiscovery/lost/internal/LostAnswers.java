package org.lisdiscovery.lost.internal;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.http.HttpResult;

/** Opens the package's reader to the fuzz target. */
public final class LostAnswers {
    private static final LostAnswerReader READER = new LostAnswerReader(() -> Instant.EPOCH);

    private LostAnswers() {}

    /** Returns the answering point, if the body is a mapping. */
    public static Optional<URI> answeringPoint(byte[] body) {
        HttpResult.Response response = new HttpResult.Response(200, "application/lost+xml", body);
        LostAnswer answer =
                READER.read(new HttpResult(Optional.of(response), "HTTP 200", List.of()), "urn:service:sos");
        return answer instanceof LostAnswer.Mapping mapping ? Optional.of(mapping.uri()) : Optional.empty();
    }
}
