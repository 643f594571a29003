package org.lisdiscovery.sip.internal;

import static java.util.stream.Collectors.joining;
import static org.lisdiscovery.common.place.ColumnNames.NETWORKS;
import static org.lisdiscovery.common.place.ColumnNames.USERS;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.api.source.PlaceDirectory.Layout;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.net.Nat64;
import org.lisdiscovery.common.net.Scope;
import org.lisdiscovery.common.place.ColumnNames;
import org.lisdiscovery.spi.PhoneSurvey.RowToAdd;

/** Writes the row of a places file that would match one phone. The operator fills in where that is. */
final class SuggestedRow {
    private static final Layout NEW_FILE = new Layout(
            ',',
            List.of(
                    "name",
                    NETWORKS,
                    USERS,
                    "country",
                    "state",
                    "city",
                    "street",
                    "number",
                    "postcode",
                    "floor",
                    "room"));

    /** A phone chooses its user. This has no separator that would list a second user, and starts no formula. */
    private static final Pattern PLAIN_USER =
            Pattern.compile("sips?:[\\w.+~-]{1,128}@[\\w.-]+(:\\d+)?|tel:\\+\\d{1,15}");

    private static final Pattern FORMULA = Pattern.compile("^[\\s=+@-]+");

    private SuggestedRow() {}

    /**
     * Matches by the phone's one address, as its mask is not known. A public address may be another's tomorrow, so there
     * the user is preferred.
     *
     * @param userIsFree false if a row may have this user already
     */
    static Optional<RowToAdd> of(Caller caller, boolean userIsFree, Optional<Layout> file) {
        Optional<Target> subject = caller.subject();
        Optional<InetAddress> address = subject.flatMap(Target::address).map(Nat64::unwrap);
        Optional<String> user = subject.flatMap(Target::user)
                .filter(Target.User::verified)
                .map(Target.User::uri)
                .filter(uri -> userIsFree && PLAIN_USER.matcher(uri).matches());
        Layout layout = file.orElse(NEW_FILE);
        if (user.isPresent() && address.map(at -> Scope.of(at) == Scope.PUBLIC).orElse(true)) {
            return user.map(uri -> row(layout, "Phone of " + uri.substring(uri.indexOf(':') + 1), USERS, uri));
        }
        return address.map(IpAddresses::plain)
                .map(IpAddresses::format)
                .map(text -> row(layout, "Phone at " + text, NETWORKS, text));
    }

    private static RowToAdd row(Layout layout, String name, String column, String value) {
        List<String> headers = new ArrayList<>(layout.headers());
        if (headers.stream().map(ColumnNames::of).noneMatch(Optional.of(column)::equals)) {
            headers.add(column);
        }
        Map<String, String> cells = Map.of(ColumnNames.NAME, name, column, value);
        return new RowToAdd(
                line(layout, headers.stream()),
                line(
                        layout,
                        headers.stream()
                                .map(header ->
                                        ColumnNames.of(header).map(cells::get).orElse(""))));
    }

    /** RFC 4180 §2. */
    private static String line(Layout layout, Stream<String> cells) {
        String separator = String.valueOf(layout.separator());
        return cells.map(cell -> FORMULA.matcher(cell).replaceFirst("").replaceAll("\\R", " "))
                .map(cell ->
                        cell.contains(separator) || cell.contains("\"") ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                .collect(joining(separator));
    }
}
