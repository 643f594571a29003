package org.lisdiscovery.alerts.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.concurrent.Threads;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.spi.CallFacts;

/**
 * Posts alerts with the JDK's HTTP client, in which a waiting request holds no thread. The suite's client is not used:
 * it resends slow requests, and hanging webhooks would use up the connections that lookups need.
 */
final class Webhooks implements AlertChannel {
    private final Duration timeout;
    private final ExecutorService workers = pool("alerts-http", 4);
    private final ExecutorService resolvers = pool("alerts-dns", 32);
    private final Map<String, CompletableFuture<Void>> resolving = new ConcurrentHashMap<>();
    private @Nullable HttpClient client; // guarded by this

    /** Creates a channel that waits this long for an answer. It has no thread until it is used. */
    Webhooks(Duration timeout) {
        this.timeout = timeout;
    }

    @Override
    public CompletionStage<Reply> send(AlertReceiver receiver, List<CallFacts> calls, AlertSettings settings) {
        return resolve(receiver.uri().getHost())
                .thenComposeAsync(resolved -> post(receiver, calls.get(0), settings), workers)
                .handle((response, failure) -> failure == null ? reply(response) : Reply.tryAgain(cause(failure)));
    }

    @Override
    public int callsPerMessage() {
        return 1;
    }

    @Override
    public int parallelAttempts() {
        return 4096;
    }

    /** The client of Java 17 cannot be closed. Its thread ends once the client is collected. */
    @Override
    public synchronized void close() {
        client = null;
        resolvers.shutdownNow();
        workers.shutdownNow();
    }

    /**
     * Brings the name into the JDK's cache, on at most one thread for each name. The client would look it up on the
     * threads that all webhooks share.
     */
    private CompletableFuture<Void> resolve(String host) {
        if (IpAddresses.tryParse(host).isPresent()) {
            return CompletableFuture.completedFuture(null);
        }
        CompletableFuture<Void> lookup =
                resolving.computeIfAbsent(host, name -> CompletableFuture.runAsync(() -> lookUp(name), resolvers));
        return lookup.whenComplete((done, failure) -> resolving.remove(host, lookup));
    }

    private static void lookUp(String host) {
        try {
            InetAddress.getAllByName(host);
        } catch (UnknownHostException e) {
            throw new CompletionException(e);
        }
    }

    private CompletableFuture<HttpResponse<InputStream>> post(
            AlertReceiver receiver, CallFacts call, AlertSettings settings) {
        HttpRequest request = WebhookRequests.of(receiver.uri(), call, settings.secret(), Instant.now())
                .timeout(timeout)
                .build();
        // A stream is handed over right after the headers, so an endless body holds nothing up.
        return client(settings.trust()).sendAsync(request, HttpResponse.BodyHandlers.ofInputStream());
    }

    private synchronized HttpClient client(ReceiverTrust trust) {
        if (client == null || !client.sslContext().equals(trust.context())) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .followRedirects(HttpClient.Redirect.NEVER)
                    .sslContext(trust.context())
                    .executor(workers)
                    .build();
        }
        return client;
    }

    private static Reply reply(HttpResponse<InputStream> response) {
        try {
            response.body().close();
        } catch (IOException ignored) {
            // The status says all that we need.
        }
        int status = response.statusCode();
        String cause = "it answered " + status;
        if (status / 100 == 2) {
            return Reply.accepted(Duration.ZERO);
        }
        if (status >= 500 || status == 408 || status == 429) {
            String retryAfter = response.headers().firstValue("Retry-After").orElse("0");
            return new Reply(Reply.Kind.TRY_AGAIN, cause, retryAfter(retryAfter, Instant.now()));
        }
        return Reply.refused(status / 100 == 3 ? cause + ", and redirects are not followed" : cause);
    }

    /** Reads seconds or a date (RFC 9110 §10.2.3). Anything else asks for no pause. */
    static Duration retryAfter(String value, Instant now) {
        if (value.matches("\\d{1,18}")) {
            return Duration.ofSeconds(Long.parseLong(value));
        }
        try {
            Instant then = ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME)
                    .toInstant();
            return then.isAfter(now) ? Duration.between(now, then) : Duration.ZERO;
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }

    /** Only a TLS failure's message is shown. Others may quote the URL, or an answer that repeats it. */
    private String cause(Throwable failure) {
        Throwable cause = Failures.unwrap(failure);
        if (cause instanceof HttpTimeoutException) {
            return "no answer within " + timeout.toSeconds() + " s";
        }
        if (cause instanceof UnknownHostException) {
            return "its host name was not found";
        }
        if (cause instanceof ConnectException) {
            return "no connection could be made";
        }
        if (cause instanceof SSLException) {
            return "TLS failed: " + Failures.describe(cause);
        }
        return cause instanceof IOException
                ? "the connection ended without an HTTP answer"
                : "the request failed with " + cause.getClass().getSimpleName();
    }

    private static ExecutorService pool(String purpose, int threads) {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                threads, threads, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Threads.named(purpose));
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }
}
