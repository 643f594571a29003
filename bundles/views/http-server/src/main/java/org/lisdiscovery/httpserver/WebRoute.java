package org.lisdiscovery.httpserver;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/**
 * One method on one path.
 *
 * @param path may end in {@link #ID}, which stands for one segment
 * @param handler never blocks; it refuses with a {@link HttpError}
 */
public record WebRoute(
        String method, String path, Access access, Function<WebRequest, CompletionStage<WebResponse>> handler) {
    public static final String ID = "{id}";

    /** Returns a route whose handler answers at once. */
    public static WebRoute atOnce(
            String method, String path, Access access, Function<WebRequest, WebResponse> handler) {
        return new WebRoute(method, path, access, handler.andThen(CompletableFuture::completedFuture));
    }

    boolean serves(WebRequest request) {
        return path.endsWith(ID)
                ? request.path().equals(path.replace(ID, request.lastSegment()))
                : request.path().equals(path);
    }
}
