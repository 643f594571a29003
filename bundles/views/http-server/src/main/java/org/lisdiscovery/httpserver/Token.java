package org.lisdiscovery.httpserver;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.lisdiscovery.common.config.Settings;
import org.lisdiscovery.common.text.TextFiles;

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

    /** Returns the tokens of the keys {@code token} and {@code token.file}. */
    public static List<Token> configured(String[] listed, String file) {
        List<Token> tokens = new ArrayList<>(Settings.each("token", listed, Token::configured));
        Settings.optional("token.file", file, name -> inFile(name, Token::configured))
                .ifPresent(tokens::addAll);
        return List.copyOf(tokens);
    }

    /** Returns the Basic logins in a file of {@code USER:PASSWORD} lines. An error quotes none of them. */
    public static List<Token> logins(String file) {
        return inFile(file, line -> {
            if (!line.matches("[^:]+:.+")) {
                throw new IllegalArgumentException("each line of " + file + " must be USER:PASSWORD");
            }
            return new Token(line);
        });
    }

    /** Returns the Basic user and password in an Authorization header, to be compared with {@link #logins}. */
    public static Optional<Token> presentedLogin(String authorization) {
        return credentials(authorization, "basic").flatMap(Token::decode).map(Token::new);
    }

    /** Returns the token in an Authorization header: a bearer token, or the Basic password of any user. */
    public static Optional<Token> presented(String authorization) {
        return credentials(authorization, "bearer")
                .or(() -> credentials(authorization, "basic")
                        .flatMap(Token::decode)
                        .map(login -> login.substring(login.indexOf(':') + 1)))
                .map(Token::new);
    }

    public boolean isOneOf(List<Token> tokens) {
        boolean found = false;
        for (Token token : tokens) {
            found |= MessageDigest.isEqual(digest, token.digest);
        }
        return found;
    }

    private static List<Token> inFile(String file, Function<String, Token> reader) {
        List<Token> tokens = TextFiles.read(Path.of(file))
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> reader.apply(line.strip()))
                .toList();
        if (tokens.isEmpty()) {
            throw new IllegalArgumentException(file + " is empty");
        }
        return tokens;
    }

    private static Optional<String> credentials(String authorization, String scheme) {
        String[] parts = authorization.strip().split(" +", 2);
        return parts.length == 2 && parts[0].equalsIgnoreCase(scheme) ? Optional.of(parts[1]) : Optional.empty();
    }

    private static Optional<String> decode(String basic) {
        try {
            return Optional.of(new String(Base64.getDecoder().decode(basic), StandardCharsets.UTF_8))
                    .filter(login -> login.contains(":"));
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }
}
