package org.lisdiscovery.server.internal;

import java.net.InetAddress;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.httpserver.Access;
import org.lisdiscovery.httpserver.HttpError;
import org.lisdiscovery.httpserver.WebRequest;
import org.lisdiscovery.httpserver.WebResponse;
import org.lisdiscovery.httpserver.WebRouter;
import org.slf4j.Logger;

/** Turns away a source that sends too much, and web pages, before their XML is parsed. */
final class Admission implements WebRouter.Guard {
    private static final Logger LOG = Logs.getLogger(Admission.class);

    private final Supplier<ServerSettings> settings;
    private final SourceRateLimiter limiter;
    private final Results results;
    private final AtomicBoolean warnedOfProxy = new AtomicBoolean();

    Admission(Supplier<ServerSettings> settings, SourceRateLimiter limiter, Results results) {
        this.settings = settings;
        this.limiter = limiter;
        this.results = results;
    }

    @Override
    public Optional<WebResponse> objection(WebRequest request, Access access) {
        ServerSettings inForce = settings.get();
        InetAddress peer = request.peer().getAddress();
        InetAddress source = inForce.proxies()
                .sender(request.peer(), request.header("forwarded"))
                .flatMap(Target::address)
                .orElse(peer);
        int limit = inForce.requestsPerMinute();
        if (limit > 0 && !inForce.showsToken(request) && !limiter.admits(source, limit)) {
            results.count(Results.RATE_LIMITED);
            HttpError refusal = new HttpError(429, "too-many-requests", "a source may send " + limit + " a minute");
            return Optional.of(refusal.reply().with("Retry-After", String.valueOf((60 + limit - 1) / limit)));
        }
        // A browser sends Origin with every POST. By DNS rebinding, any site could otherwise read its visitor's
        // address.
        if (!request.header("origin").isEmpty()) {
            results.count(Results.REFUSED);
            return Optional.of(new HttpError(403, "web-page", "web pages may not use the LIS").reply());
        }
        boolean forwarded = !request.header("forwarded").isEmpty()
                || !request.header("x-forwarded-for").isEmpty();
        if (forwarded && !inForce.proxies().includes(peer) && !warnedOfProxy.getAndSet(true)) {
            LOG.warn(
                    "{} says that it forwards requests, but is not in trusted.proxies of {}, so it is located itself",
                    IpAddresses.format(peer),
                    ServerConfig.PID);
        }
        return Optional.empty();
    }
}
