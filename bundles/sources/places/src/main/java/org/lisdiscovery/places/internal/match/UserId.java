package org.lisdiscovery.places.internal.match;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lisdiscovery.common.place.CellDamage;

/**
 * A user, compared as RFC 3261 §19.1.4 asks: the name by case, and the domain not. Scheme, port and parameters do not
 * count.
 *
 * @param domain empty for a bare extension; a local number's {@code phone-context} counts as its domain
 */
public record UserId(String name, String domain) {
    private static final Pattern ADDRESS = Pattern.compile(
            "(?i:sips?:|tel:)?+([^@;:<>\"\\s]{1,128}+)(;[^@]*+)?+(?:@(\\[[\\p{XDigit}:.]++]|[\\w.-]{1,255}+)(?::\\d++)?+(?:[;?].*+)?+)?+");
    private static final Pattern CONTEXT = Pattern.compile("(?i);phone-context=([^;]++)");
    private static final Pattern GLOBAL_NUMBER = Pattern.compile("\\+[\\d ().-]++");
    private static final Pattern SPACED_NUMBER = Pattern.compile("\\+\\d{1,6} [\\d ().-]++");
    private static final Pattern BRACKETED =
            Pattern.compile("(?:\"[^\"]*+\" ?|(?<![^,;>])[^<>,;@\"\\d]*+)?<([^<>]*+)>");
    private static final Pattern HARMLESS_PARAMETER = Pattern.compile("(?i);(?:user|transport)=\\w++");
    private static final Pattern SEVERAL = Pattern.compile("(\\d{2,}+)[.\\p{Pd}/](\\d++)|.*[*()=].*|\\p{Pd}.*");

    /** One extension with its thousands grouped. Only a list of three-digit extensions looks the same, and is taken so. */
    private static final Pattern GROUPED = Pattern.compile("\\d{1,2}(?:[,.'’ ]\\d{3})++|\\d{3}[,' ]0\\d\\d");

    /** Reads a SIP or tel URI, or the same without its scheme. */
    public static Optional<UserId> parse(String uri) {
        Matcher parts = ADDRESS.matcher(uri);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String name;
        try {
            name = URLDecoder.decode(parts.group(1).replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException badEscape) {
            return Optional.empty();
        }
        Matcher context = CONTEXT.matcher(parts.group(2) == null ? "" : parts.group(2));
        String host = parts.group(3) != null ? parts.group(3) : context.find() ? context.group(1) : "";
        String domain = (host.endsWith(".") ? host.substring(0, host.length() - 1) : host).toLowerCase(Locale.ROOT);
        return Optional.of(new UserId(GLOBAL_NUMBER.matcher(name).matches() ? digits(name) : name, domain));
    }

    /** Returns whether the name is an E.164 number, which means the same in every domain. */
    public boolean isGlobal() {
        return GLOBAL_NUMBER.matcher(name).matches();
    }

    /** Returns what the table knows this user by. No domain has a space, so no name can pass for another's key. */
    public String key() {
        return domain + " " + name;
    }

    public UserId withoutDomain() {
        return new UserId(name, "");
    }

    @Override
    public String toString() {
        return "a user";
    }

    static List<String> split(String cell) {
        if (GROUPED.matcher(cell).matches()) {
            return List.of(cell);
        }
        String bare = cell.indexOf('<') < 0 ? cell : BRACKETED.matcher(cell).replaceAll(" $1 ");
        List<String> users = new ArrayList<>();
        for (String part : MatchColumn.parts(HARMLESS_PARAMETER.matcher(bare).replaceAll(""))) {
            // Split at its spaces, +1 217 555 0100 would give the place to the extensions 217 and 555.
            users.addAll(SPACED_NUMBER.matcher(part).matches() ? List.of(digits(part)) : MatchColumn.words(part));
        }
        return users;
    }

    static String cell(String text) {
        CellDamage.checkWholeCode(text);
        if (GROUPED.matcher(text).matches()) {
            throw new IllegalArgumentException("a spreadsheet may have grouped its digits: write one extension as plain"
                    + " digits, and put a semicolon between two");
        }
        return parse(text)
                .filter(user -> !SEVERAL.matcher(user.name).matches() && !(user.isGlobal() && user.name.length() > 16))
                .orElseThrow(() -> new IllegalArgumentException("list each user, as an extension such as 2041 or an"
                        + " address such as 2041@pbx.example; there are no ranges or wildcards"))
                .key();
    }

    private static String digits(String number) {
        return number.replaceAll("[ ().-]", "");
    }
}
