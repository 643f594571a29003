package org.lisdiscovery.held.internal;

import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.lisdiscovery.common.concurrent.Stopwatch;
import org.lisdiscovery.common.net.WebUris;
import org.lisdiscovery.held.Held;
import org.lisdiscovery.held.HeldAnswer;
import org.lisdiscovery.held.HeldQuery;
import org.lisdiscovery.held.KnownLis;
import org.lisdiscovery.held.KnownLisProvider;
import org.lisdiscovery.http.Http;
import org.lisdiscovery.http.HttpQuery;
import org.lisdiscovery.http.HttpResult;
import org.lisdiscovery.http.Reach;
import org.lisdiscovery.pidf.BadDocumentException;
import org.lisdiscovery.pidf.Element;
import org.lisdiscovery.pidf.XmlReader;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The {@link Held} service. Trust and limits are the HTTP client's, and identities those of the known LISs. */
@Component(immediate = true)
public final class HeldClient implements Held {
    static final String STEP = "held";

    /** What a plain web server says to a HELD request for a document that it would give to a GET. */
    private static final Set<Integer> NO_POST = Set.of(405, 406, 415, 501);

    private final Http http;
    private final Clock clock;
    private final XmlReader xml = new XmlReader();
    private final KnownLises knownLises = new KnownLises();
    private final EchoGuard echoGuard;

    @Activate
    public HeldClient(@Reference(name = "http") Http http) {
        this(http, Clock.systemUTC());
    }

    public HeldClient(Http http, Clock clock) {
        this.http = http;
        this.clock = clock;
        this.echoGuard = new EchoGuard(clock);
    }

    @Reference(name = "knownLis", cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addKnownLis(KnownLisProvider provider) {
        knownLises.add(provider);
    }

    public void removeKnownLis(KnownLisProvider provider) {
        knownLises.remove(provider);
    }

    @Override
    public CompletableFuture<HeldAnswer> request(HeldQuery query, Deadline deadline) {
        Optional<KnownLis> known = knownLises.find(query.lis());
        Identity identity = Identity.of(query.target(), known);
        if (identity.isCaller() && known.filter(KnownLis::echoWaived).isPresent()) {
            return echoGuard.request(known.get(), identity, whom -> send(query, whom, known, deadline));
        }
        return then(send(query, identity, known, deadline), LisResponse::answer);
    }

    @Override
    public CompletableFuture<HeldAnswer> dereference(URI locationUri, Reach reach, Deadline deadline) {
        Stopwatch watch = new Stopwatch();
        // Even if the LIS is the operator's own, the operator did not write this URI.
        Reach given = new Reach(reach.scope(), false);
        // Holding the URI is the authorisation (RFC 6753 §4.3); a caller must not borrow the operator's.
        HttpQuery get = HttpQuery.get(locationUri, Requests.MEDIA_TYPE + ", application/pidf+xml", given)
                .anonymous();
        return http.send(
                        HttpQuery.post(locationUri, Requests.MEDIA_TYPE, Requests.DEREFERENCE, given)
                                .anonymous(),
                        deadline)
                .thenCompose(first -> NO_POST.contains(first.response()
                                .map(HttpResult.Response::status)
                                .orElse(0))
                        ? http.send(get, deadline).thenApply(second -> joined(first, second))
                        : CompletableFuture.completedFuture(first))
                .thenApply(result -> read(server(locationUri), result, watch, Reading::ofDereference)
                        .answer());
    }

    private CompletableFuture<LisResponse> send(
            HeldQuery query, Identity identity, Optional<KnownLis> known, Deadline deadline) {
        Stopwatch watch = new Stopwatch();
        return then(
                http.send(post(query, identity), deadline),
                result -> response(query.lis(), identity, known, result, watch));
    }

    /** As {@code thenApply}, but cancelling the result cancels the source, which closes its connection. */
    private static <T, R> CompletableFuture<R> then(CompletableFuture<T> source, Function<T, R> next) {
        CompletableFuture<R> result = source.thenApply(next);
        result.whenComplete((done, cancelled) -> source.cancel(false));
        return result;
    }

    private static HttpQuery post(HeldQuery query, Identity identity) {
        return HttpQuery.post(query.lis(), Requests.MEDIA_TYPE, Requests.about(identity), query.reach())
                .from(query.via())
                .aboutSender(query.target().isThisHost());
    }

    private LisResponse response(
            URI lis, Identity identity, Optional<KnownLis> known, HttpResult result, Stopwatch watch) {
        // Without user name and query, where an operator may have put a key.
        String subject = server(lis) + (WebUris.host(lis).isEmpty() ? "" : lis.getRawPath());
        return read(subject, result, watch, (reading, root) -> reading.ofRequest(root, lis, identity, known));
    }

    private LisResponse read(
            String subject, HttpResult result, Stopwatch watch, BiFunction<Reading, Element, HeldAnswer> meaning) {
        Reading reading = new Reading(subject, watch, clock.instant(), result.steps());
        return reading.response(answer(reading, result, meaning));
    }

    private HeldAnswer answer(Reading reading, HttpResult result, BiFunction<Reading, Element, HeldAnswer> meaning) {
        HttpResult.Response response =
                result.response().filter(HttpResult.Response::isSuccess).orElse(null);
        if (response == null) {
            int status = result.response().map(HttpResult.Response::status).orElse(0);
            return status / 100 == 4 ? reading.refused(status, result.summary()) : reading.failed(result.summary());
        }
        try {
            // The root element decides: servers label their answers in all sorts of ways.
            return meaning.apply(reading, xml.read(response.body(), response.contentType()));
        } catch (BadDocumentException e) {
            return reading.failed("no HELD message came back: " + e.getMessage());
        } catch (RuntimeException e) {
            return reading.failed("the answer cannot be read (" + e.getClass().getSimpleName() + ")");
        }
    }

    private static HttpResult joined(HttpResult first, HttpResult second) {
        List<Step> steps = Stream.concat(first.steps().stream(), second.steps().stream())
                .distinct()
                .toList();
        return new HttpResult(second.response(), second.summary(), steps);
    }

    private static String server(URI uri) {
        Optional<String> host = WebUris.host(uri);
        if (host.isEmpty() || uri.getScheme() == null) {
            return "a URI without a web server";
        }
        OptionalInt port = WebUris.port(uri);
        return uri.getScheme() + "://" + host.get() + (port.isEmpty() ? "" : ":" + port.getAsInt());
    }
}
