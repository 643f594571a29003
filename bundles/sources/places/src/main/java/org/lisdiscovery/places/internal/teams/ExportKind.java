package org.lisdiscovery.places.internal.teams;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The cmdlets whose exports are read. A file is known by its columns, since its name is the user's choice. */
public enum ExportKind {
    /** Get-CsOnlineLisPort. */
    PORTS("ChassisID", "PortID", "LocationId"),
    /** Get-CsOnlineLisSwitch. */
    SWITCHES("ChassisID", "LocationId"),
    /** Get-CsOnlineLisWirelessAccessPoint. */
    ACCESS_POINTS("BSSID", "LocationId"),
    /** Get-CsOnlineLisSubnet. */
    SUBNETS("Subnet", "LocationId"),
    /** Get-CsTenantNetworkSubnet. */
    MASKS("SubnetID", "MaskBits"),
    /** Get-CsOnlineLisLocation. */
    LOCATIONS("CountryOrRegion", "LocationId");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> columns;

    ExportKind(String... columns) {
        this.columns = Stream.of(columns).map(ExportRow::spelling).toList();
    }

    static boolean isKnown(String header) {
        return Stream.of(values()).anyMatch(kind -> kind.columns.contains(ExportRow.spelling(header)));
    }

    /** Takes the spellings of a file's headers. */
    static Optional<ExportKind> of(List<String> headers) {
        return Stream.of(values())
                .filter(kind -> headers.containsAll(kind.columns))
                .findFirst();
    }
}
