package org.lisdiscovery.web.internal.http;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.log.Logs;
import org.slf4j.Logger;

/** Finds a request's route, and asks the gate. Whatever happens, the result is a reply. */
public final class Router {
    private static final Logger LOG = Logs.getLogger(Router.class);

    private final List<Route> routes;
    private final Supplier<Gate> gate;

    public Router(List<Route> routes, Supplier<Gate> gate) {
        this.routes = List.copyOf(routes);
        this.gate = gate;
    }

    public List<Route> routes() {
        return routes;
    }

    CompletionStage<Reply> answer(Request request) {
        return CompletableFuture.completedFuture(request)
                .thenCompose(this::dispatch)
                .exceptionally(Router::failure);
    }

    private CompletionStage<Reply> dispatch(Request request) {
        List<Route> atPath =
                routes.stream().filter(route -> route.serves(request)).toList();
        if (atPath.isEmpty()) {
            throw new Refusal(404, "not-found", "there is no such route; /api/v1/openapi.json lists them");
        }
        String method = request.method().equals("HEAD") ? "GET" : request.method();
        for (Route route : atPath) {
            if (route.method().equals(method)) {
                return gate.get()
                        .objection(request, route.access())
                        .<CompletionStage<Reply>>map(CompletableFuture::completedFuture)
                        .orElseGet(() -> route.handler().apply(request));
            }
        }
        String allowed = atPath.stream()
                .map(route -> route.method().equals("GET") ? "GET, HEAD" : route.method())
                .collect(Collectors.joining(", "));
        Refusal refusal = new Refusal(405, "method-not-allowed", "this route takes " + allowed);
        return CompletableFuture.completedFuture(refusal.reply().with("Allow", allowed));
    }

    private static Reply failure(Throwable failure) {
        Throwable cause = Failures.unwrap(failure);
        if (cause instanceof Refusal refusal) {
            return refusal.reply();
        }
        LOG.error("A request failed", cause);
        return new Refusal(500, "internal-error", "the server failed; its log says why").reply();
    }
}
