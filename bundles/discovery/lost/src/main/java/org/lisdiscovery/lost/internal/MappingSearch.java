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
import org.lisdiscovery.lost.internal.LostAnswer.Mapping;

/** One search for a mapping: through the servers, their URLs, the forms of the location, and redirects. */
final class MappingSearch {
    static final String STEP = "lost";

    private static final int MAX_REDIRECTS = 5;
    /** The limit applies to each starting server, so that one server's redirects cannot starve the next server. */
    private static final int MAX_REQUESTS = 16;

    private static final int MAX_URLS = 4;

    private final LostContext context;
    private final StaggeredAttempts attempts;
    private final Deadline deadline;
    private final List<Step> steps = new CopyOnWriteArrayList<>();

    MappingSearch(LostContext context, StaggeredAttempts attempts, Deadline deadline) {
        this.context = context;
        this.attempts = attempts;
        this.deadline = deadline;
    }

    CompletableFuture<Optional<Mapping>> run(List<LostServer> servers, List<FindService> queries) {
        return attempts.first(
                servers, server -> ask(server, queries, new RedirectPath(List.of(), List.of(), new AtomicInteger())));
    }

    /** Returns what has happened so far. */
    List<Step> steps() {
        return List.copyOf(steps);
    }

    private CompletableFuture<Optional<Mapping>> ask(LostServer server, List<FindService> queries, RedirectPath trail) {
        if (server instanceof LostServer.Named named) {
            return urls(named).thenCompose(urls -> attempts.first(urls, url -> ask(url, queries, trail)));
        }
        LostServer.At at = (LostServer.At) server;
        Optional<String> objection = trail.objectionTo(at.url());
        if (objection.isPresent()) {
            steps.add(new Step(STEP, at.toString(), Status.FAILED, "not asked: " + objection.get()));
            return completedFuture(Optional.empty());
        }
        FindService query = queries.get(0);
        Stopwatch watch = new Stopwatch();
        return context.http()
                .send(HttpQuery.post(at.url(), FindService.MEDIA_TYPE, query.toXml(trail.path()), at.reach()), deadline)
                .thenCompose(result -> {
                    LostAnswer answer = context.answers().read(result, query.service());
                    steps.addAll(result.steps());
                    steps.add(new Step(
                            STEP, at.toString(), status(answer), query + ": " + words(answer), watch.elapsed()));
                    return follow(answer, at, queries, trail);
                });
    }

    private CompletableFuture<Optional<Mapping>> follow(
            LostAnswer answer, LostServer.At at, List<FindService> queries, RedirectPath trail) {
        if (answer instanceof LostAnswer.Redirect redirect) {
            // A redirect applies to one location profile only: shapes and street addresses may be on different servers.
            Predicate<FindService> sameForm =
                    query -> query.profile().equals(queries.get(0).profile());
            List<FindService> redirected = queries.stream().filter(sameForm).toList();
            List<FindService> rest = queries.stream().filter(sameForm.negate()).toList();
            return reachFrom(at)
                    .thenCompose(reach ->
                            ask(new LostServer.Named(redirect.target(), reach), redirected, trail.via(at, redirect)))
                    .thenCompose(found ->
                            found.isPresent() || rest.isEmpty() ? completedFuture(found) : ask(at, rest, trail));
        }
        if (answer instanceof LostAnswer.Refusal refusal) {
            // The general service is tried only if the sub-service is known to be absent. After a passing fault, a fire
            // call must not get the general mapping and have it cached.
            List<FindService> rest = queries.stream()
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

    /** Resolves a server's name. Plain HTTP is looked up only if the DNS has no HTTPS record, not if the DNS fails. */
    private CompletableFuture<List<LostServer.At>> urls(LostServer.Named server) {
        return resolve(server, "LoST:https")
                .thenCompose(secure -> secure.status() == Resolution.Status.NO_RECORD
                        ? resolve(server, "LoST:http")
                        : completedFuture(secure))
                .thenApply(found -> found.uris().stream()
                        .filter(url -> WebUris.host(url).isPresent() && !WebUris.hasUserInfo(url))
                        .limit(MAX_URLS)
                        .map(url -> new LostServer.At(url, server.reach()))
                        .toList())
                .thenApply(urls -> {
                    if (urls.isEmpty()) {
                        steps.add(new Step(STEP, server.name(), Status.FAILED, "the name leads to no LoST server"));
                    }
                    return urls;
                });
    }

    private CompletableFuture<Resolution> resolve(LostServer.Named server, String service) {
        return context.ddds().resolve(server.name(), service, deadline).thenApply(resolution -> {
            steps.addAll(resolution.steps());
            return resolution;
        });
    }

    /**
     * A redirect may lead to nothing more private than the server that sent it. That server's address is in the DNS
     * cache.
     */
    private CompletableFuture<Reach> reachFrom(LostServer.At server) {
        String host = WebUris.host(server.url()).orElse("");
        return context.hosts().addresses(host, deadline).thenApply(found -> {
            Scope own = found.addresses().stream()
                    .map(Scope::of)
                    .filter(scope -> scope != Scope.UNUSABLE)
                    .min(Comparator.naturalOrder())
                    .orElse(Scope.PUBLIC);
            return new Reach(
                    server.reach().scope().mayReach(own) ? own : server.reach().scope(), false);
        });
    }

    private static Status status(LostAnswer answer) {
        if (answer instanceof LostAnswer.Refusal refusal) {
            return refusal.absent() ? Status.ABSENT : Status.FAILED;
        }
        return answer instanceof LostAnswer.Failure ? Status.FAILED : Status.OK;
    }

    /** The answering point is not named, since it tells roughly where the caller is. */
    private static String words(LostAnswer answer) {
        if (answer instanceof LostAnswer.Redirect redirect) {
            return "redirected to " + redirect.target();
        }
        if (answer instanceof LostAnswer.Refusal refusal) {
            return refusal.reason();
        }
        return answer instanceof LostAnswer.Failure failure ? failure.reason() : "mapped";
    }

    /**
     * The redirects that have led to a server.
     *
     * @param urls the servers that sent the redirects
     * @param path the names that those servers gave themselves
     * @param requests counts the requests on all branches of the search
     */
    private record RedirectPath(List<URI> urls, List<String> path, AtomicInteger requests) {
        RedirectPath via(LostServer.At server, LostAnswer.Redirect redirect) {
            return new RedirectPath(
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
            if (!isSecure(next) && urls.stream().anyMatch(RedirectPath::isSecure)) {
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
