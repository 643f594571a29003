package org.lisdiscovery.places.internal.table;

import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.common.place.ColumnNames;
import org.lisdiscovery.common.place.PlaceColumns;
import org.lisdiscovery.places.Finding.Kind;
import org.lisdiscovery.places.Findings;
import org.lisdiscovery.places.internal.match.MatchColumn;

/** Finds what is allowed, but will not do what the operator hopes. */
final class PlaceAdvice {
    private static final Set<CivicElement> INDOORS =
            EnumSet.of(CivicElement.FLR, CivicElement.ROOM, CivicElement.UNIT, CivicElement.SEAT);
    private static final Set<CivicElement> STREETS =
            EnumSet.of(CivicElement.RD, CivicElement.A6, CivicElement.HNO, CivicElement.LMK);

    /** What databases and data frames write for an empty cell. */
    private static final Set<String> NO_VALUE = Set.of("NULL", "null", "NaN", "nan", "None", "\\N");

    private static final Pattern FLOAT = Pattern.compile("-?\\d++[.,]0");

    private final PlaceTable table;
    private final PlaceColumns columns;
    private final Findings findings;
    private final BitSet withClaims = new BitSet();
    private final BitSet withoutRoom = new BitSet();
    private final BitSet sharedSites = new BitSet();
    private final Set<String> someDomains = new HashSet<>();
    private int firstBareExtension = -1;

    PlaceAdvice(PlaceTable table, PlaceColumns columns, Findings findings) {
        this.table = table;
        this.columns = columns;
        this.findings = findings;
    }

    void consider(int number, Place place) {
        withoutRoom.set(number, Collections.disjoint(INDOORS, place.civic().keySet()));
        if (table.site(number) != number) {
            sharedSites.set(table.site(number));
        }
        if (place.shape().isEmpty()
                && Collections.disjoint(STREETS, place.civic().keySet())) {
            add(Kind.COARSE, number, ColumnNames.of(CivicElement.RD), "there is no street, and no coordinates");
        }
        place.civic().forEach((element, value) -> considerAddress(number, element, value));
        if (place.name().startsWith("#")) {
            add(Kind.WARNING, number, ColumnNames.NAME, "a # does not turn a row off: this place is in force");
        }
        if (place.callback().filter(PlaceAdvice::mayHaveLostItsStart).isPresent()) {
            add(
                    Kind.WARNING,
                    number,
                    ColumnNames.CALLBACK,
                    "has no + and no leading 0, and is used as it is; if a spreadsheet has dropped one, format the"
                            + " column as text, and type the number again");
        }
    }

    /** Takes a network as it was written, or another column's key. */
    void consider(int place, MatchColumn column, String value) {
        if (value.isEmpty()) {
            add(Kind.WARNING, place, column.header(), "an address of all zeros or all f matches nothing");
        } else if (column == MatchColumn.USERS) {
            considerUser(place, value.substring(0, value.indexOf(' ')), value.startsWith(" +"));
        } else if (column != MatchColumn.NETWORKS) {
            withClaims.set(place);
        } else if (value.endsWith(".0") && !value.contains("/") && !value.contains("-")) {
            add(Kind.WARNING, place, column.header(), value + " is one address; for a subnet, add its length");
        }
    }

    /** Adds what shows only when all rows are known. */
    void conclude() {
        withoutRoom.stream()
                .filter(place -> sharedSites.get(table.site(place)))
                .forEach(place -> add(
                        Kind.COARSE,
                        place,
                        ColumnNames.of(CivicElement.FLR),
                        "there is no floor or room, though the site has several places"));
        withClaims.stream()
                .filter(place -> !findings.isFaulty() && !table.siteHasNetworks(place))
                .forEach(place -> add(
                        Kind.WARNING,
                        place,
                        ColumnNames.SITE,
                        "no row of this site has a network, so this row's switches, access points and MAC addresses"
                                + " match nobody"));
        if (firstBareExtension >= 0 && someDomains.size() > 1) {
            add(
                    Kind.WARNING,
                    firstBareExtension,
                    ColumnNames.USERS,
                    "other rows name several domains, and an extension without one matches in all of them unless"
                            + " user.domains is set");
        }
    }

    private void considerAddress(int place, CivicElement element, String value) {
        if (NO_VALUE.contains(value)) {
            add(Kind.WARNING, place, ColumnNames.of(element), "seems to mean an empty cell, but is sent as it is");
        } else if (INDOORS.contains(element)
                && value.endsWith("0")
                && FLOAT.matcher(value).matches()) {
            add(Kind.WARNING, place, ColumnNames.of(element), "may have been given a decimal, and is sent as it is");
        }
    }

    private void considerUser(int place, String domain, boolean global) {
        if (!domain.isEmpty() && someDomains.size() < 2) {
            someDomains.add(domain);
        } else if (domain.isEmpty() && !global && firstBareExtension < 0) {
            firstBareExtension = place;
        }
    }

    private void add(Kind kind, int place, String column, String text) {
        findings.add(kind, table.row(place), columns.header(column), text);
    }

    /** An extension is shorter. */
    private static boolean mayHaveLostItsStart(String number) {
        return number.length() >= 8 && !number.startsWith("+") && !number.startsWith("0");
    }
}
