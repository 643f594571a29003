package org.lisdiscovery.http.internal;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

/**
 * Makes the Authorization header for one server address: a bearer token, Digest (RFC 6155 §5), or Basic (RFC 7617) if
 * the server offers no Digest challenge that we can answer.
 */
final class Authentication {
    private static final int UNAUTHORIZED = 401;
    private static final int FORBIDDEN = 403;
    /** Matches the scheme that begins a challenge. It also matches quoted strings, so that their content is skipped. */
    private static final Pattern SCHEME = Pattern.compile("\"[^\"]*+\"|(?:^|,)\\s*+(\\w++)(?!\\s*=)");

    private final RequestTarget hop;
    private final Optional<Credential> credential;
    /** The answer to the last challenge. It is kept here too, since the challenge's connection may close. */
    private @Nullable Login accepted;

    private int challenges;

    /** The credential must be empty unless the request goes over TLS. */
    Authentication(RequestTarget hop, Optional<Credential> credential) {
        this.hop = hop;
        this.credential = credential;
    }

    void authorise(HttpRequest request, ClientConnection connection) {
        if (accepted != null) {
            connection.login = accepted;
        }
        Login login = connection.login;
        Optional<String> value = login == null
                ? credential.flatMap(Credential::token).map(token -> "Bearer " + token)
                : login.header(request);
        value.ifPresent(text -> request.addHeader("Authorization", text));
    }

    /** Returns whether to send the request again: after a first challenge, or a second one with {@code stale=true}. */
    boolean acceptsChallenge(ReceivedResponse reply) {
        UsernamePasswordCredentials login =
                credential.flatMap(Credential::login).orElse(null);
        if (reply.status() != UNAUTHORIZED || login == null || challenges == 2) {
            return false;
        }
        List<AuthChallenge> digests = challenges(reply, "Digest")
                .flatMap(text -> parse(text).stream().limit(1))
                .toList();
        for (AuthChallenge challenge : digests) {
            // The trial uses a separate DigestScheme, since each answer uses up a nonce count.
            boolean answerable = scheme(challenge, login)
                    .flatMap(trial -> answer(trial, new BasicHttpRequest("POST", "/")))
                    .isPresent();
            DigestScheme scheme = answerable ? scheme(challenge, login).orElse(null) : null;
            if (scheme != null && (challenges == 0 || !scheme.isChallengeComplete())) {
                return accept(request -> answer(scheme, request));
            }
        }
        // RFC 7617 §2: Basic cannot carry a user name with a colon.
        return challenges == 0
                && !login.getUserName().contains(":")
                && challenges(reply, "Basic").findAny().isPresent()
                && accept(basic(login));
    }

    /** Returns an explanation to append to a 401 or 403 status, and an empty text for any other. */
    String remark(ReceivedResponse reply, ClientConnection connection) {
        if (reply.status() != UNAUTHORIZED && reply.status() != FORBIDDEN) {
            return "";
        }
        if (credential.isEmpty()) {
            return hop.origin().tls()
                    ? "; " + Credentials.PID + " has no credentials for "
                            + hop.origin().host()
                    : "; credentials are sent only over https";
        }
        boolean hasLogin = credential.get().login().isPresent();
        if (reply.status() == UNAUTHORIZED && hasLogin) {
            return challenges == 0
                    ? "; the server offers no Digest or Basic challenge that can be answered"
                    : "; the server did not accept the configured credentials";
        }
        if (credential.get().clientKey().isPresent() && connection.isTls13WithoutCertificate()) {
            return "; the client certificate was not sent in the TLS 1.3 handshake, and Java cannot send it after the"
                    + " handshake: have the server ask for it for the whole host, or start Java with"
                    + " -Djdk.tls.client.protocols=TLSv1.2";
        }
        return "; the server did not accept the configured credentials";
    }

    private boolean accept(Login login) {
        challenges++;
        accepted = login;
        return true;
    }

    private static Login basic(UsernamePasswordCredentials login) {
        byte[] pair =
                (login.getUserName() + ":" + new String(login.getUserPassword())).getBytes(StandardCharsets.UTF_8);
        Optional<String> header = Optional.of("Basic " + Base64.getEncoder().encodeToString(pair));
        return request -> header;
    }

    /**
     * Cuts out the challenges of one scheme. The library's parser loses a challenge that follows one without
     * parameters.
     */
    private static Stream<String> challenges(ReceivedResponse reply, String scheme) {
        return reply.headers("WWW-Authenticate").stream()
                .flatMap(header -> SCHEME.matcher(header)
                        .results()
                        .filter(match -> scheme.equalsIgnoreCase(match.group(1)))
                        .map(match -> header.substring(match.start(1))));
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
            scheme.isResponseReady(server(), (scope, context) -> login, null);
            return Optional.of(scheme);
        } catch (HttpException e) {
            return Optional.empty();
        }
    }

    private Optional<String> answer(DigestScheme scheme, HttpRequest request) {
        try {
            return Optional.of(scheme.generateAuthResponse(server(), request, null));
        } catch (HttpException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private HttpHost server() {
        return new HttpHost(hop.origin().host(), hop.origin().port());
    }

    /** Answers a challenge for each request that follows it. */
    interface Login {
        Optional<String> header(HttpRequest request);
    }
}
