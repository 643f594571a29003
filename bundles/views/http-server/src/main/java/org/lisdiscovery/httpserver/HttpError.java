package org.lisdiscovery.httpserver;

import com.grack.nanojson.JsonWriter;
import java.util.Optional;
import java.util.function.Supplier;

/** Ends a request with an HTTP error: a status, a code for programs and a message for people. */
public final class HttpError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final String error;

    public HttpError(int status, String error, String message) {
        super(message, null, false, false);
        this.status = status;
        this.error = error;
    }

    public static HttpError badRequest(String message) {
        return new HttpError(400, "bad-request", message);
    }

    /** Returns a supplier of the service that throws a 503 error while the service is not running. */
    public static <T> Supplier<T> unlessRunning(Supplier<Optional<T>> service, String name) {
        return () -> service.get().orElseThrow(() -> new HttpError(503, "unavailable", name + " is not running"));
    }

    public WebResponse reply() {
        String json = JsonWriter.string()
                .object()
                .value("error", error)
                .value("message", getMessage())
                .end()
                .done();
        return WebResponse.of(status, WebResponse.JSON, json + "\n");
    }
}
