package org.lisdiscovery.web.internal.http;

import com.grack.nanojson.JsonWriter;
import java.util.Optional;
import java.util.function.Supplier;

/** Why a request is not served: an HTTP status, a word for programs and a sentence for people. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final String error;

    public Refusal(int status, String error, String message) {
        super(message, null, false, false);
        this.status = status;
        this.error = error;
    }

    public static Refusal badRequest(String message) {
        return new Refusal(400, "bad-request", message);
    }

    /** Returns a supplier that refuses the request while the service is away. */
    public static <T> Supplier<T> unlessRunning(Supplier<Optional<T>> service, String name) {
        return () -> service.get().orElseThrow(() -> new Refusal(503, "unavailable", name + " is not running"));
    }

    Reply reply() {
        String json = JsonWriter.string()
                .object()
                .value("error", error)
                .value("message", getMessage())
                .end()
                .done();
        return Reply.of(status, Reply.JSON, json + "\n");
    }
}
