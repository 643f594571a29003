package org.lisdiscovery.sql.internal;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;

/**
 * The operator's query. JDBC knows no named parameters, so each name has become a question mark.
 *
 * @param parameters what each question mark stands for, in order
 */
record PlaceQuery(String sql, List<Parameter> parameters) {
    /** Strings, quoted names, comments, PostgreSQL's casts, and its driver's escape for the operator "?". */
    private static final String VERBATIM = "(?<!\\w)[Ee]'(?:[^'\\\\]++|\\\\.|'')*+'|'[^']*+'|\"[^\"]*+\"|`[^`]*+`"
            + "|(?<!\\w)(?<tag>\\$\\w*+\\$).*?\\k<tag>|/\\*.*?\\*/|::|\\?\\?";

    /** A colon right after a digit or a bracket belongs to an array slice. */
    private static final Pattern TOKEN = Pattern.compile(
            "(" + VERBATIM + ")|(?<![\\d\\]]):\\p{Alpha}\\w*+|--|/\\*|;[\\s;]*+|[?'\"`]", Pattern.DOTALL);

    /** Throws an {@link IllegalArgumentException} that says what is wrong with the text. */
    static PlaceQuery parse(String text) {
        List<Parameter> parameters = new ArrayList<>();
        String sql = TOKEN.matcher(text)
                .replaceAll(token -> Matcher.quoteReplacement(rewrite(token, text.length(), parameters)));
        if (!parameters.contains(Parameter.ADDRESS)) {
            throw new IllegalArgumentException(
                    text.isEmpty()
                            ? "it is missing: write a SELECT that uses :address"
                            : "it does not use :address, so all callers would get the same place; if it has several"
                                    + " lines, end each but the last with a backslash");
        }
        return new PlaceQuery(sql, List.copyOf(parameters));
    }

    /** Binds a caller that has an address. A port that is not known is NULL, which equals nothing. */
    void bind(PreparedStatement statement, Target caller) throws SQLException {
        Optional<Target.Port> port = caller.port();
        for (int i = 0; i < parameters.size(); i++) {
            Parameter parameter = parameters.get(i);
            if (parameter == Parameter.ADDRESS) {
                statement.setString(
                        i + 1,
                        IpAddresses.format(IpAddresses.plain(caller.address().orElseThrow())));
            } else if (port.isEmpty()) {
                statement.setNull(i + 1, parameter == Parameter.PORT ? Types.INTEGER : Types.VARCHAR);
            } else if (parameter == Parameter.PORT) {
                statement.setInt(i + 1, port.get().number());
            } else {
                statement.setString(i + 1, port.get().transport().name().toLowerCase(Locale.ROOT));
            }
        }
    }

    private static String rewrite(MatchResult token, int end, List<Parameter> parameters) {
        String text = token.group();
        if (token.group(1) != null) {
            return text;
        }
        if (text.startsWith(":")) {
            parameters.add(Parameter.named(text));
            return "?";
        }
        if (text.startsWith(";") && token.end() == end) {
            return "";
        }
        throw new IllegalArgumentException(
                switch (text.charAt(0)) {
                    case ';' -> "it must be one statement, but goes on after a semicolon";
                    case '?' -> "write :address, :port or :transport in place of '?'";
                    // The file's lines are joined, so the comment would silently swallow later conditions.
                    case '-' -> "'--' would make a comment of all the lines after it; use /* and */";
                    default -> "the " + text + " at character " + (token.start() + 1) + " is never closed";
                });
    }

    /** What a query can know about a caller. */
    enum Parameter {
        ADDRESS,
        PORT,
        TRANSPORT;

        static Parameter named(String name) {
            return Stream.of(values())
                    .filter(parameter -> name.equalsIgnoreCase(":" + parameter.name()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(
                            "'" + name + "' is no parameter: use :address, :port or :transport"));
        }
    }
}
