package org.lisdiscovery.lost.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.api.Step.Status;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.common.net.WebUris;
import org.lisdiscovery.ddds.Resolution;
import org.lisdiscovery.http.HttpQuery;
import org.lisdiscovery.http.Reach;
import org.lisdiscovery.lost.internal.Answer.Mapping;

/** One search for a mapping: through the servers, their URLs, the forms of the location, and redirects. */
final class Search {
    static final String STEP = "lost";

    private static final int MAX_REDIRECTS = 5;
    /** For each server that we start from, so that one which branches out cannot starve the next. */
    private static final int MAX_REQUESTS = 16;

    private static final int MAX_URLS = 4;

    private final Tools tools;
    private final Alternatives alternatives;
    private final Deadline deadline;
    private final List<Step> steps = new CopyOnWriteArrayList<>();

    Search(Tools tools, Alternatives alternatives, Deadline deadline) {
        this.tools = tools;
        this.alternatives = alternatives;
        this.deadline = deadline;
    }

    CompletableFuture<Optional<Mapping>> run(List<Server> servers, List<Query> queries) {
        return alternatives.first(
                servers, server -> ask(server, queries, new Trail(List.of(), List.of(), new AtomicInteger())));
    }

    /** Returns what has happened so far. */
    List<Step> steps() {
        return List.copyOf(steps);
    }

    private CompletableFuture<Optional<Mapping>> ask(Server server, List<Query> queries, Trail trail) {
        if (server instanceof Server.Named named) {
            return urls(named).thenCompose(urls -> alternatives.first(urls, url -> ask(url, queries, trail)));
        }
        Server.At at = (Server.At) server;
        Optional<String> objection = trail.objectionTo(at.url());
        if (objection.isPresent()) {
            steps.add(new Step(STEP, at.toString(), Status.FAILED, "not asked: " + objection.get()));
            return completedFuture(Optional.empty());
        }
        Query query = queries.get(0);
        Stopwatch watch = new Stopwatch();
        return tools.http()
                .send(HttpQuery.post(at.url(), Query.MEDIA_TYPE, query.toXml(trail.path()), at.reach()), deadline)
                .thenCompose(result -> {
                    Answer answer = tools.answers().read(result, query.service());
                    steps.addAll(result.steps());
                    steps.add(new Step(
                            STEP, at.toString(), status(answer), query + ": " + words(answer), watch.elapsed()));
                    return follow(answer, at, queries, trail);
                });
    }

    private CompletableFuture<Optional<Mapping>> follow(Answer answer, Server.At at, List<Query> queries, Trail trail) {
        if (answer instanceof Answer.Redirect redirect) {
            // Another server may hold the shapes than holds the street addresses.
            Predicate<Query> sameForm =
                    query -> query.profile().equals(queries.get(0).profile());
            List<Query> redirected = queries.stream().filter(sameForm).toList();
            List<Query> rest = queries.stream().filter(sameForm.negate()).toList();
            return reachFrom(at)
                    .thenCompose(reach ->
                            ask(new Server.Named(redirect.target(), reach), redirected, trail.via(at, redirect)))
                    .thenCompose(found ->
                            found.isPresent() || rest.isEmpty() ? completedFuture(found) : ask(at, rest, trail));
        }
        if (answer instanceof Answer.Refusal refusal) {
            // A passing fault is no reason to send a call for the fire service to the general one, and to cache that.
            List<Query> rest = queries.stream()
                    .skip(1)
                    .filter(next -> refusal.absent()
                            || next.service().equals(queries.get(0).service()))
                    .toList();
            if (!rest.isEmpty()) {
                return ask(at, rest, trail);
            }
        }
        return completedFuture(answer instanceof Mapping mapping ? Optional.of(mapping) : Optional.empty());
    }

    /** Plain HTTP is used only where the DNS says that there is no HTTPS, and not when it merely fails. */
    private CompletableFuture<List<Server.At>> urls(Server.Named server) {
        return resolve(server, "LoST:https")
                .thenCompose(secure -> secure.status() == Resolution.Status.NO_RECORD
                        ? resolve(server, "LoST:http")
                        : completedFuture(secure))
                .thenApply(found -> found.uris().stream()
                        .filter(url -> WebUris.host(url).isPresent() && !WebUris.hasUserInfo(url))
                        .limit(MAX_URLS)
                        .map(url -> new Server.At(url, server.reach()))
                        .toList())
                .thenApply(urls -> {
                    if (urls.isEmpty()) {
                        steps.add(new Step(STEP, server.name(), Status.FAILED, "the name leads to no LoST server"));
                    }
                    return urls;
                });
    }

    private CompletableFuture<Resolution> resolve(Server.Named server, String service) {
        return tools.ddds().resolve(server.name(), service, deadline).thenApply(resolution -> {
            steps.addAll(resolution.steps());
            return resolution;
        });
    }

    /** A redirect may lead to nothing more private than the server that sent it, which the DNS cache still knows. */
    private CompletableFuture<Reach> reachFrom(Server.At server) {
        String host = WebUris.host(server.url()).orElse("");
        return tools.hosts().addresses(host, deadline).thenApply(found -> {
            Scope own = found.addresses().stream()
                    .map(Scope::of)
                    .filter(scope -> scope != Scope.UNUSABLE)
                    .min(Comparator.naturalOrder())
                    .orElse(Scope.PUBLIC);
            return new Reach(
                    server.reach().scope().mayReach(own) ? own : server.reach().scope(), false);
        });
    }

    private static Status status(Answer answer) {
        if (answer instanceof Answer.Refusal refusal) {
            return refusal.absent() ? Status.ABSENT : Status.FAILED;
        }
        return answer instanceof Answer.Failure ? Status.FAILED : Status.OK;
    }

    /** The answering point is not named, since it tells roughly where the caller is. */
    private static String words(Answer answer) {
        if (answer instanceof Answer.Redirect redirect) {
            return "redirected to " + redirect.target();
        }
        if (answer instanceof Answer.Refusal refusal) {
            return refusal.reason();
        }
        return answer instanceof Answer.Failure failure ? failure.reason() : "mapped";
    }

    /**
     * The redirects that have led here.
     *
     * @param urls who sent them
     * @param path what those call themselves
     * @param requests counts those on every branch
     */
    private record Trail(List<URI> urls, List<String> path, AtomicInteger requests) {
        Trail via(Server.At server, Answer.Redirect redirect) {
            return new Trail(
                    Stream.concat(urls.stream(), Stream.of(server.url())).toList(),
                    Stream.concat(path.stream(), redirect.source().stream()).toList(),
                    requests);
        }

        private static boolean isSecure(URI url) {
            return "https".equalsIgnoreCase(url.getScheme());
        }

        Optional<String> objectionTo(URI next) {
            if (urls.contains(next)) {
                return Optional.of("the redirects go round in a loop");
            }
            if (!isSecure(next) && urls.stream().anyMatch(Trail::isSecure)) {
                return Optional.of("a redirect from https to http is not followed");
            }
            if (urls.size() > MAX_REDIRECTS) {
                return Optional.of("more than " + MAX_REDIRECTS + " redirects lead to it");
            }
            return requests.incrementAndGet() > MAX_REQUESTS
                    ? Optional.of(MAX_REQUESTS + " requests have led nowhere")
                    : Optional.empty();
        }
    }
}
