package org.lisdiscovery.alerts.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.grack.nanojson.JsonWriter;
import java.net.URI;
import java.net.http.HttpRequest;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.lisdiscovery.spi.CallFacts;

/** Writes what a webhook gets. The keys and headers are a public contract. */
final class WebhookRequests {
    private static final String HMAC = "HmacSHA256";

    private WebhookRequests() {}

    static HttpRequest.Builder of(URI uri, CallFacts call, Optional<String> secret, Instant now) {
        byte[] body = json(call).getBytes(UTF_8);
        HttpRequest.Builder request = HttpRequest.newBuilder(uri)
                .header("Content-Type", "application/json")
                .header("User-Agent", "lis-discovery")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        String login = uri.getUserInfo();
        if (login != null) {
            byte[] userAndPassword = (login.contains(":") ? login : login + ":").getBytes(UTF_8);
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(userAndPassword));
        }
        // Each attempt has its own time under the signature, so that a receiver can refuse a replay.
        String timestamp = Long.toString(now.getEpochSecond());
        secret.ifPresent(key -> request.header("Lis-Timestamp", timestamp)
                .header("Lis-Signature", "sha256=" + signature(key, timestamp, body)));
        return request;
    }

    private static String json(CallFacts call) {
        return JsonWriter.string()
                .object()
                .value("event", "emergency-call")
                .value("id", call.id())
                .value("test", call.test())
                .value("time", call.time().toString())
                .value("callId", call.callId())
                .value("dialled", call.dialled())
                .value("caller", call.caller())
                .value("address", call.address().orElse(null))
                .value("callback", call.callback().orElse(null))
                .value("place", call.place().orElse(null))
                .value("located", call.located())
                .value("carries", call.carriesName())
                .value("summary", call.summary().orElse(null))
                .value("text", AlertText.line(call))
                .end()
                .done();
    }

    private static String signature(String secret, String timestamp, byte[] body) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(secret.getBytes(UTF_8), HMAC));
            mac.update((timestamp + ".").getBytes(UTF_8));
            return HexFormat.of().formatHex(mac.doFinal(body));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has " + HMAC, e);
        }
    }
}
