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
 * The Authorization header for one address of one hop: a bearer token, Digest (RFC 6155 §5), or Basic (RFC 7617) if the
 * server offers no Digest that can be answered.
 */
final class Authentication {
    private static final int UNAUTHORIZED = 401;
    private static final int FORBIDDEN = 403;
    /** The word that begins a challenge, or a quoted string, which is passed over. */
    private static final Pattern SCHEME = Pattern.compile("\"[^\"]*+\"|(?:^|,)\\s*+(\\w++)(?!\\s*=)");

    private final Hop hop;
    private final Optional<Credential> credential;
    /** Kept until the hop ends, so that it outlives the connection that the challenge came on. */
    private @Nullable Login accepted;

    private int challenges;

    /** Takes a credential only for a hop over TLS. */
    Authentication(Hop hop, Optional<Credential> credential) {
        this.hop = hop;
        this.credential = credential;
    }

    void authorise(HttpRequest request, Connection connection) {
        if (accepted != null) {
            connection.login = accepted;
        }
        Login login = connection.login;
        Optional<String> value = login == null
                ? credential.flatMap(Credential::token).map(token -> "Bearer " + token)
                : login.header(request);
        value.ifPresent(text -> request.addHeader("Authorization", text));
    }

    /** Returns whether the request is worth sending again: after a first challenge, or a second that is only stale. */
    boolean acceptsChallenge(Reply reply) {
        UsernamePasswordCredentials login =
                credential.flatMap(Credential::login).orElse(null);
        if (reply.status() != UNAUTHORIZED || login == null || challenges == 2) {
            return false;
        }
        List<AuthChallenge> digests = challenges(reply, "Digest")
                .flatMap(text -> parse(text).stream().limit(1))
                .toList();
        for (AuthChallenge challenge : digests) {
            // Tried on a copy, since an answer uses up a nonce count.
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

    /** Returns what to add to the status of a final response, if the server turned us away. */
    String remark(Reply reply, Connection connection) {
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

    /** The library's parser loses a challenge that follows one without parameters, so each is cut out first. */
    private static Stream<String> challenges(Reply reply, String scheme) {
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
