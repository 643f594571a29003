package org.lisdiscovery.places.internal.match;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.lisdiscovery.common.place.CellText;
import org.lisdiscovery.common.place.ColumnNames;

/** The columns that say who is at a place. */
public enum MatchColumn {
    NETWORKS(ColumnNames.NETWORKS, "network"),
    SWITCH_PORTS(ColumnNames.SWITCH_PORTS, "switch port"),
    ACCESS_POINTS(ColumnNames.ACCESS_POINTS, "access point"),
    SWITCHES(ColumnNames.SWITCHES, "switch"),
    MACS(ColumnNames.MACS, "MAC address"),
    USERS(ColumnNames.USERS, "user");

    private final String header;
    private final String noun;

    MatchColumn(String header, String noun) {
        this.header = header;
        this.noun = noun;
    }

    public String header() {
        return header;
    }

    /** Returns its position among these columns. */
    @SuppressWarnings("EnumOrdinal") // no position outlives the process
    public int position() {
        return ordinal();
    }

    /** Returns what a report calls one value. */
    public String noun() {
        return noun;
    }

    /** Returns the values of a cell, as they were written. */
    public List<String> split(String cell) {
        String text = CellText.plainList(cell);
        if (text.isEmpty()) {
            return List.of();
        }
        return switch (this) {
            case NETWORKS -> AddressRange.split(text);
            case SWITCH_PORTS -> HardwareIds.splitPorts(text);
            case ACCESS_POINTS, MACS -> HardwareIds.splitMacs(text);
            case SWITCHES -> HardwareIds.splitSwitches(text);
            case USERS -> UserId.split(text);
        };
    }

    /**
     * Returns a value in the one spelling by which it is looked up; empty for a placeholder.
     *
     * @throws IllegalArgumentException if the value is faulty
     */
    public String key(String value) {
        return switch (this) {
            case NETWORKS -> AddressRange.parse(value).toString();
            case SWITCH_PORTS -> HardwareIds.portCell(value);
            case ACCESS_POINTS -> HardwareIds.accessPointCell(value);
            case SWITCHES -> HardwareIds.switchCell(value);
            case MACS -> HardwareIds.macCell(value);
            case USERS -> UserId.cell(value);
        };
    }

    /** Splits at commas and semicolons. */
    static List<String> parts(String text) {
        return split(text, ",;");
    }

    /** Splits at spaces too. */
    static List<String> words(String text) {
        return split(text, ",; ");
    }

    private static List<String> split(String text, String separators) {
        List<String> values = new ArrayList<>(1);
        for (StringTokenizer tokens = new StringTokenizer(text, separators); tokens.hasMoreTokens(); ) {
            String value = tokens.nextToken().strip();
            if (!value.isEmpty()) {
                values.add(value);
            }
        }
        return values;
    }
}
