package org.lisdiscovery.httpserver;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.log.Logs;
import org.slf4j.Logger;

/** Finds a request's route, checks access, and calls the handler. Every failure becomes a response. */
public final class WebRouter {
    private static final Logger LOG = Logs.getLogger(WebRouter.class);

    private final List<WebRoute> routes;
    private final Supplier<? extends Guard> guard;
    private final String directions;

    /** Decides who may use a route. */
    public interface Guard {
        /** Returns the response that refuses a request, or nothing if the request may pass. */
        Optional<WebResponse> objection(WebRequest request, Access access);
    }

    /** Creates a router whose 404 gives the {@code directions}. */
    public WebRouter(List<WebRoute> routes, Supplier<? extends Guard> guard, String directions) {
        this.routes = List.copyOf(routes);
        this.guard = guard;
        this.directions = directions;
    }

    public List<WebRoute> routes() {
        return routes;
    }

    CompletionStage<WebResponse> answer(WebRequest request) {
        return CompletableFuture.completedFuture(request)
                .thenCompose(this::dispatch)
                .exceptionally(WebRouter::failure);
    }

    private CompletionStage<WebResponse> dispatch(WebRequest request) {
        List<WebRoute> atPath =
                routes.stream().filter(route -> route.serves(request)).toList();
        if (atPath.isEmpty()) {
            throw new HttpError(404, "not-found", "there is no such route; " + directions);
        }
        String method = request.method().equals("HEAD") ? "GET" : request.method();
        for (WebRoute route : atPath) {
            if (route.method().equals(method)) {
                return guard.get()
                        .objection(request, route.access())
                        .<CompletionStage<WebResponse>>map(CompletableFuture::completedFuture)
                        .orElseGet(() -> route.handler().apply(request));
            }
        }
        String allowed = atPath.stream()
                .map(route -> route.method().equals("GET") ? "GET, HEAD" : route.method())
                .collect(Collectors.joining(", "));
        HttpError refusal = new HttpError(405, "method-not-allowed", "this route takes " + allowed);
        return CompletableFuture.completedFuture(refusal.reply().with("Allow", allowed));
    }

    private static WebResponse failure(Throwable failure) {
        Throwable cause = Failures.unwrap(failure);
        if (cause instanceof HttpError refusal) {
            return refusal.reply();
        }
        LOG.error("A request failed", cause);
        return new HttpError(500, "internal-error", "the server failed; its log says why").reply();
    }
}
