package org.lisdiscovery.web.internal.http;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/**
 * One method on one path.
 *
 * @param path may end in {@link #ID}, which stands for one segment
 * @param handler never blocks; it refuses with a {@link Refusal}
 */
public record Route(String method, String path, Access access, Function<Request, CompletionStage<Reply>> handler) {
    public static final String ID = "{id}";

    /** Returns a route that waits for nothing. */
    public static Route atOnce(String method, String path, Access access, Function<Request, Reply> handler) {
        return new Route(method, path, access, handler.andThen(CompletableFuture::completedFuture));
    }

    boolean serves(Request request) {
        return path.endsWith(ID)
                ? request.path().equals(path.replace(ID, request.lastSegment()))
                : request.path().equals(path);
    }
}
