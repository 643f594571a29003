package org.lisdiscovery.http.internal;

import java.util.List;
import java.util.Optional;
import org.apache.hc.client5.http.auth.AuthChallenge;
import org.apache.hc.client5.http.auth.ChallengeType;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.impl.auth.AuthChallengeParser;
import org.apache.hc.client5.http.impl.auth.DigestScheme;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.ParseException;
import org.apache.hc.core5.http.message.BasicHttpRequest;
import org.apache.hc.core5.http.message.ParserCursor;
import org.jspecify.annotations.Nullable;

/** The Authorization header of one hop: a bearer token, or Digest (RFC 6155 §5). Basic is never sent. */
final class Authentication {
    private static final int UNAUTHORIZED = 401;
    private static final int FORBIDDEN = 403;

    private final HttpHost server;
    private final Hop hop;
    private final Optional<Credential> credential;
    private @Nullable DigestScheme fresh;
    private int challenges;

    /** Takes a credential only for a hop over TLS. */
    Authentication(Hop hop, Optional<Credential> credential) {
        this.server = new HttpHost(hop.origin().host(), hop.origin().port());
        this.hop = hop;
        this.credential = credential;
    }

    void authorise(HttpRequest request, Connection connection) {
        if (fresh != null) {
            connection.digest = fresh;
            fresh = null;
        }
        DigestScheme digest = connection.digest;
        Optional<String> value = digest == null
                ? credential.flatMap(Credential::token).map(token -> "Bearer " + token)
                : answer(digest, request);
        value.ifPresent(text -> request.addHeader("Authorization", text));
    }

    /** Returns whether the request is worth sending again: after a first challenge, or a second that is only stale. */
    boolean acceptsChallenge(Reply reply) {
        UsernamePasswordCredentials login =
                credential.flatMap(Credential::login).orElse(null);
        if (reply.status() != UNAUTHORIZED || login == null || challenges == 2) {
            return false;
        }
        for (AuthChallenge challenge : digestChallenges(reply)) {
            // Tried on a copy, since an answer uses up a nonce count.
            boolean answerable = scheme(challenge, login)
                    .flatMap(trial -> answer(trial, new BasicHttpRequest("POST", "/")))
                    .isPresent();
            DigestScheme scheme = answerable ? scheme(challenge, login).orElse(null) : null;
            if (scheme != null && (challenges == 0 || !scheme.isChallengeComplete())) {
                challenges++;
                fresh = scheme;
                return true;
            }
        }
        return false;
    }

    /** Returns what to add to the status of a final response, if the server turned us away. */
    String remark(Reply reply) {
        if (reply.status() != UNAUTHORIZED && reply.status() != FORBIDDEN) {
            return "";
        }
        if (credential.isEmpty()) {
            return hop.origin().tls()
                    ? "; " + Credentials.PID + " has no credentials for "
                            + hop.origin().host()
                    : "; credentials are sent only over https";
        }
        boolean unasked = reply.status() == UNAUTHORIZED
                && challenges == 0
                && credential.get().login().isPresent();
        return unasked
                ? "; the server offers no Digest challenge that can be answered"
                : "; the server did not accept the configured credentials";
    }

    private static List<AuthChallenge> digestChallenges(Reply reply) {
        return reply.headers("WWW-Authenticate").stream()
                .flatMap(header -> parse(header).stream())
                .filter(challenge -> challenge.getSchemeName().equalsIgnoreCase("Digest"))
                .toList();
    }

    private static List<AuthChallenge> parse(String header) {
        try {
            return AuthChallengeParser.INSTANCE.parse(
                    ChallengeType.TARGET, header, new ParserCursor(0, header.length()));
        } catch (ParseException e) {
            return List.of();
        }
    }

    private Optional<DigestScheme> scheme(AuthChallenge challenge, UsernamePasswordCredentials login) {
        try {
            DigestScheme scheme = new DigestScheme();
            scheme.processChallenge(challenge, null);
            scheme.isResponseReady(server, (scope, context) -> login, null);
            return Optional.of(scheme);
        } catch (HttpException e) {
            return Optional.empty();
        }
    }

    private Optional<String> answer(DigestScheme scheme, HttpRequest request) {
        try {
            return Optional.of(scheme.generateAuthResponse(server, request, null));
        } catch (HttpException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
