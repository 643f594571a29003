package org.lisdiscovery.web.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.httpserver.Access;
import org.lisdiscovery.httpserver.HttpError;
import org.lisdiscovery.httpserver.Token;
import org.lisdiscovery.httpserver.WebRequest;
import org.lisdiscovery.httpserver.WebResponse;
import org.lisdiscovery.httpserver.WebRouter;

/**
 * Decides who may use a route. A loopback source proves nothing: any page in a browser on this host can send requests
 * to loopback, and can read the answers once it has rebound its own name to 127.0.0.1.
 *
 * @param onLoopback whether the listener is bound to a loopback address
 */
record AccessPolicy(List<Token> tokens, List<Token> metricsTokens, boolean onLoopback) implements WebRouter.Guard {
    private static final String REALM = " realm=\"LIS Discovery\"";
    private static final Set<String> OTHER_SITES = Set.of("cross-site", "same-site");

    @Override
    public Optional<WebResponse> objection(WebRequest request, Access access) {
        return switch (access) {
            case OPEN -> Optional.empty();
            case METRICS -> toMetrics(request);
            case TOKEN -> toPrivate(request);
        };
    }

    private Optional<WebResponse> toPrivate(WebRequest request) {
        if (tokens.isEmpty()) {
            return forbidden(
                    "no-token-configured",
                    "this needs a token, and none is configured. Make one with 'openssl rand -hex 24' and set it as"
                            + " token, or name a file with it as token.file, in org.lisdiscovery.web.cfg; with the"
                            + " lis command, --set org.lisdiscovery.web:token.file=FILE");
        }
        // A browser adds a remembered Basic password to requests that other sites make it send.
        if (OTHER_SITES.contains(request.header("sec-fetch-site"))) {
            return forbidden("other-site", "pages of other sites may not use this");
        }
        return shows(request, tokens) ? Optional.empty() : Optional.of(challenge(request));
    }

    private Optional<WebResponse> toMetrics(WebRequest request) {
        if (shows(request, tokens) || shows(request, metricsTokens)) {
            return Optional.empty();
        }
        if (!metricsTokens.isEmpty()) {
            return Optional.of(challenge(request));
        }
        return onLoopback && mayBeRebound(request.header("host"))
                ? forbidden("unknown-host", "ask for localhost or an address, or set metrics.token and show that")
                : Optional.empty();
    }

    private static boolean mayBeRebound(String hostHeader) {
        String host = hostHeader.replaceFirst(":\\d+$", "");
        return !host.isEmpty()
                && !host.equalsIgnoreCase("localhost")
                && IpAddresses.tryParse(host).isEmpty();
    }

    private static boolean shows(WebRequest request, List<Token> accepted) {
        return Token.presented(request.header("authorization"))
                .filter(token -> token.isOneOf(accepted))
                .isPresent();
    }

    /**
     * Returns the 401. Basic is offered only for a POST: libcurl sends no password without that offer, but a browser
     * would cover the status page with a login box.
     */
    private static WebResponse challenge(WebRequest request) {
        String fault = request.header("authorization").isEmpty() ? "this needs a token" : "the token is wrong";
        String message = fault + ": send it as 'Authorization: Bearer TOKEN', or as the Basic password of any user";
        WebResponse reply = new HttpError(401, "unauthorized", message).reply();
        boolean offerBasic = request.method().equals("POST");
        return (offerBasic ? reply.with("WWW-Authenticate", "Basic" + REALM) : reply)
                .with("WWW-Authenticate", "Bearer" + REALM);
    }

    private static Optional<WebResponse> forbidden(String error, String message) {
        return Optional.of(new HttpError(403, error, message).reply());
    }
}
