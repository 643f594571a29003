package org.lisdiscovery.common.place;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lisdiscovery.api.CivicElement;
import org.lisdiscovery.common.text.Spelling;

/** The columns of format version 1, each under the one name that the manual gives it. */
public final class ColumnNames {
    public static final String NAME = "name";
    public static final String SITE = "site";
    public static final String NETWORKS = "networks";
    public static final String SWITCH_PORTS = "switch ports";
    public static final String ACCESS_POINTS = "access points";
    public static final String SWITCHES = "switches";
    public static final String MACS = "macs";
    public static final String USERS = "users";
    public static final String LATITUDE = "latitude";
    public static final String LONGITUDE = "longitude";
    public static final String RADIUS = "radius";
    public static final String CALLBACK = "callback";
    public static final String LOCATION_ID = "location id";
    public static final String NOTIFY = "notify";

    /** The columns that say who is at a place. All others describe the place. */
    public static final List<String> MATCHING = List.of(NETWORKS, SWITCH_PORTS, ACCESS_POINTS, SWITCHES, MACS, USERS);

    private static final Pattern IGNORED = Pattern.compile("[\\s_]+");
    private static final Map<String, String> BY_SPELLING = bySpelling();

    private ColumnNames() {}

    /** Returns the column that a header stands for, without regard to case, spaces and underscores. */
    public static Optional<String> of(String header) {
        return Optional.ofNullable(BY_SPELLING.get(spelling(header)));
    }

    /** Returns the column that holds an element of the address. */
    public static String of(CivicElement element) {
        return switch (element) {
            case COUNTRY -> "country";
            case A1 -> "state";
            case A2 -> "county";
            case A3 -> "city";
            case RD -> "street";
            case HNO -> "number";
            case PC -> "postcode";
            case BLD -> "building";
            case FLR -> "floor";
            case UNIT -> "unit";
            case ROOM -> "room";
            case LOC -> "details";
            case NAM -> "company";
            default -> element.name();
        };
    }

    /** Returns the column that an unknown header was most likely meant to be. */
    public static String nearest(String header) {
        String spelling = spelling(header.substring(0, Math.min(header.length(), 64)));
        // These words look nothing like the column that they mean.
        return switch (spelling.replace("-", "")) {
            case "zip", "zipcode", "plz" -> of(CivicElement.PC);
            case "subnet", "subnets", "cidr", "ip", "ipaddress" -> NETWORKS;
            case "bssid", "bssids", "wifi" -> ACCESS_POINTS;
            case "extension", "extensions" -> USERS;
            case "elin", "phone", "did" -> CALLBACK;
            case "address", "road" -> of(CivicElement.RD);
            case "town" -> of(CivicElement.A3);
            case "province", "region" -> of(CivicElement.A1);
            case "lng" -> LONGITUDE;
            default -> BY_SPELLING.getOrDefault(Spelling.nearest(spelling, BY_SPELLING.keySet()), NAME);
        };
    }

    private static String spelling(String header) {
        return IGNORED.matcher(CellText.plain(header)).replaceAll("").toLowerCase(Locale.ROOT);
    }

    private static Map<String, String> bySpelling() {
        List<String> names = new ArrayList<>(List.of(NAME, SITE));
        names.addAll(MATCHING);
        names.addAll(List.of(LATITUDE, LONGITUDE, RADIUS, CALLBACK, LOCATION_ID, NOTIFY));
        Map<String, String> columns = new LinkedHashMap<>();
        names.forEach(name -> columns.put(spelling(name), name));
        for (CivicElement element : CivicElement.values()) {
            columns.put(spelling(of(element)), of(element));
        }
        for (CivicElement element : CivicElement.values()) {
            columns.put(spelling(element.name()), of(element));
        }
        return Collections.unmodifiableMap(columns);
    }
}
