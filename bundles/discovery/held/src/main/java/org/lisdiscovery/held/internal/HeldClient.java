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

/** The {@link Held} service. TLS and limits are configured in the HTTP client, and identities for each known LIS. */
@Component(immediate = true)
public final class HeldClient implements Held {
    static final String STEP = "held";

    /** The statuses with which a plain web server refuses a POST to a document that it would serve to a GET. */
    private static final Set<Integer> NO_POST = Set.of(405, 406, 415, 501);

    private final Http http;
    private final Clock clock;
    private final XmlReader xml = new XmlReader();
    private final KnownLisRegistry knownLises = new KnownLisRegistry();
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
        DeviceIdentity identity = DeviceIdentity.of(query.target(), known);
        if (identity.isCaller() && known.filter(KnownLis::echoWaived).isPresent()) {
            return echoGuard.request(known.get(), identity, whom -> send(query, whom, known, deadline));
        }
        return then(send(query, identity, known, deadline), LisResponse::answer);
    }

    @Override
    public CompletableFuture<HeldAnswer> dereference(URI locationUri, Reach reach, Deadline deadline) {
        Stopwatch watch = new Stopwatch();
        // A location URI is never trusted as a configured one: the LIS wrote it, not the operator.
        Reach given = new Reach(reach.scope(), false);
        // Holding the URI is the authorisation (RFC 6753 §4.3), so the operator's credentials are never sent.
        HttpQuery get = HttpQuery.get(locationUri, HeldRequests.MEDIA_TYPE + ", application/pidf+xml", given)
                .anonymous();
        return http.send(
                        HttpQuery.post(locationUri, HeldRequests.MEDIA_TYPE, HeldRequests.DEREFERENCE, given)
                                .anonymous(),
                        deadline)
                .thenCompose(first -> NO_POST.contains(first.response()
                                .map(HttpResult.Response::status)
                                .orElse(0))
                        ? http.send(get, deadline).thenApply(second -> joined(first, second))
                        : CompletableFuture.completedFuture(first))
                .thenApply(result -> read(server(locationUri), result, watch, ResponseReader::ofDereference)
                        .answer());
    }

    private CompletableFuture<LisResponse> send(
            HeldQuery query, DeviceIdentity identity, Optional<KnownLis> known, Deadline deadline) {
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

    private static HttpQuery post(HeldQuery query, DeviceIdentity identity) {
        return HttpQuery.post(query.lis(), HeldRequests.MEDIA_TYPE, HeldRequests.about(identity), query.reach())
                .from(query.via())
                .aboutSender(query.target().isThisHost());
    }

    private LisResponse response(
            URI lis, DeviceIdentity identity, Optional<KnownLis> known, HttpResult result, Stopwatch watch) {
        // The subject of the steps leaves out user name and query, where an operator may have put a key.
        String subject = server(lis) + (WebUris.host(lis).isEmpty() ? "" : lis.getRawPath());
        return read(subject, result, watch, (reader, root) -> reader.ofRequest(root, lis, identity, known));
    }

    private LisResponse read(
            String subject,
            HttpResult result,
            Stopwatch watch,
            BiFunction<ResponseReader, Element, HeldAnswer> meaning) {
        ResponseReader reader = new ResponseReader(subject, watch, clock.instant(), result.steps());
        return reader.response(answer(reader, result, meaning));
    }

    private HeldAnswer answer(
            ResponseReader reader, HttpResult result, BiFunction<ResponseReader, Element, HeldAnswer> meaning) {
        HttpResult.Response response =
                result.response().filter(HttpResult.Response::isSuccess).orElse(null);
        if (response == null) {
            int status = result.response().map(HttpResult.Response::status).orElse(0);
            return status / 100 == 4 ? reader.refused(status, result.summary()) : reader.failed(result.summary());
        }
        try {
            // The root element decides what the answer is, since servers send all sorts of Content-Type.
            return meaning.apply(reader, xml.read(response.body(), response.contentType()));
        } catch (BadDocumentException e) {
            return reader.failed("no HELD message came back: " + e.getMessage());
        } catch (RuntimeException e) {
            return reader.failed("the answer cannot be read (" + e.getClass().getSimpleName() + ")");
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
