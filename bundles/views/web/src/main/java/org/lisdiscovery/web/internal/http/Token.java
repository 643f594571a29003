package org.lisdiscovery.web.internal.http;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A secret token. Only its digest is kept and compared, so that timing reveals neither its length nor its beginning.
 */
public final class Token {
    private static final Pattern FORM = Pattern.compile("[\\w.~+/=-]{16,512}");

    private final byte[] digest;

    private Token(String secret) {
        try {
            digest = MessageDigest.getInstance("SHA-256").digest(secret.getBytes(StandardCharsets.UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    /** Takes an operator's token, or throws an {@link IllegalArgumentException} that does not quote it. */
    public static Token configured(String secret) {
        if (!FORM.matcher(secret).matches()) {
            throw new IllegalArgumentException(
                    "a token has 16 to 512 letters, digits and -._~+/= characters; 'openssl rand -hex 24' makes one");
        }
        return new Token(secret);
    }

    /** Returns the token in an Authorization header: a bearer token, or the Basic password of any user. */
    static Optional<Token> presented(String authorization) {
        String[] parts = authorization.strip().split(" +", 2);
        if (parts.length < 2) {
            return Optional.empty();
        }
        return switch (parts[0].toLowerCase(Locale.ROOT)) {
            case "bearer" -> Optional.of(new Token(parts[1]));
            case "basic" -> password(parts[1]).map(Token::new);
            default -> Optional.empty();
        };
    }

    boolean isOneOf(List<Token> tokens) {
        boolean found = false;
        for (Token token : tokens) {
            found |= MessageDigest.isEqual(digest, token.digest);
        }
        return found;
    }

    private static Optional<String> password(String credentials) {
        try {
            String[] login = new String(Base64.getDecoder().decode(credentials), StandardCharsets.UTF_8).split(":", 2);
            return login.length == 2 ? Optional.of(login[1]) : Optional.empty();
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }
}
