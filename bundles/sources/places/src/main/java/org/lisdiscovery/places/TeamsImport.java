package org.lisdiscovery.places;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.common.place.CellDamage;
import org.lisdiscovery.common.place.CellText;
import org.lisdiscovery.places.internal.match.MatchColumn;
import org.lisdiscovery.places.internal.teams.ExportKind;
import org.lisdiscovery.places.internal.teams.ExportRow;
import org.lisdiscovery.places.internal.teams.TeamsExports;
import org.lisdiscovery.places.internal.teams.TeamsLocation;

/** Joins the exports of Microsoft Teams into a places file. Whatever is left out gets a warning. */
public final class TeamsImport {
    private final TeamsExports exports;
    private final Map<String, TeamsLocation> locations = new LinkedHashMap<>();
    private final Map<String, Set<String>> masks = new HashMap<>();
    private final Map<String, ExportRow> claimed = new HashMap<>();

    /** Reads and joins the exports in a directory. */
    public TeamsImport(Path directory) {
        exports = new TeamsExports(directory);
        if (isFaulty()) {
            return;
        }
        exports.rows(ExportKind.LOCATIONS).forEach(this::addLocation);
        for (ExportRow row : exports.rows(ExportKind.MASKS)) {
            if (!row.get("MaskBits").isEmpty()) {
                masks.computeIfAbsent(canonical(row.get("SubnetID")), none -> new HashSet<>())
                        .add(row.get("MaskBits"));
            }
        }
        exports.rows(ExportKind.SUBNETS)
                .forEach(row -> network(row).ifPresent(cidr -> join(row, "Subnet", MatchColumn.NETWORKS, cidr)));
        exports.rows(ExportKind.PORTS)
                .forEach(row ->
                        join(row, "PortID", MatchColumn.SWITCH_PORTS, row.get("ChassisID") + "/" + row.get("PortID")));
        exports.rows(ExportKind.ACCESS_POINTS)
                .forEach(row -> join(row, "BSSID", MatchColumn.ACCESS_POINTS, row.get("BSSID")));
        exports.rows(ExportKind.SWITCHES)
                .forEach(row -> join(row, "ChassisID", MatchColumn.SWITCHES, row.get("ChassisID")));
        for (TeamsLocation location : locations.values()) {
            if (location.isMatched()) {
                location.check();
            } else {
                location.row().warning("", "is left out: no subnet, access point, switch or port leads to it");
            }
        }
    }

    /** Returns what was found in each file. */
    public Map<Path, Findings> findings() {
        return exports.findings();
    }

    /** Returns the lines of the places file. No cell starts a formula. */
    public List<String> lines() {
        Stream<List<String>> rows =
                locations.values().stream().filter(TeamsLocation::isMatched).map(TeamsLocation::cells);
        return Stream.concat(Stream.of(TeamsLocation.HEADERS), rows)
                .map(cells -> CSVFormat.RFC4180.format(
                        cells.stream().map(CellText::guarded).toArray()))
                .toList();
    }

    private boolean isFaulty() {
        return findings().values().stream().anyMatch(Findings::isFaulty);
    }

    private void addLocation(ExportRow row) {
        TeamsLocation earlier = locations.putIfAbsent(row.locationId(), new TeamsLocation(row));
        if (row.locationId().isEmpty()) {
            row.fault("LocationId", "is empty");
        } else if (earlier != null && !earlier.row().cells().equals(row.cells())) {
            row.fault("LocationId", "row " + earlier.row().number() + " has the same id for another location");
        }
    }

    /** Teams keeps no mask with a subnet, as the client knows its own. A guess could take in another floor. */
    private Optional<String> network(ExportRow row) {
        String subnet = row.get("Subnet");
        if (IpAddresses.tryParse(subnet).isEmpty()) {
            return Optional.of(subnet);
        }
        Set<String> lengths = masks.getOrDefault(canonical(subnet), Set.of());
        if (lengths.size() == 1) {
            return Optional.of(canonical(subnet) + "/" + lengths.iterator().next());
        }
        row.warning(
                "Subnet",
                subnet + " is left out: the export of Get-CsTenantNetworkSubnet has "
                        + (lengths.isEmpty() ? "no mask" : "several masks")
                        + " for it; write it here with its length, as ADDRESS/LENGTH");
        return Optional.empty();
    }

    private void join(ExportRow row, String header, MatchColumn column, String value) {
        TeamsLocation location = locations.get(row.locationId());
        if (location == null) {
            row.warning("LocationId", "is left out: no exported location has this id");
            return;
        }
        try {
            CellDamage.checkText(value);
            List<String> read = column.split(value + ",");
            if (read.size() != 1) {
                throw new IllegalArgumentException("must be one value, without commas and semicolons");
            }
            ExportRow earlier = claimed.putIfAbsent(column + " " + column.key(read.get(0)), row);
            if (earlier != null && !earlier.locationId().equals(row.locationId())) {
                throw new IllegalArgumentException("row " + earlier.number() + " gives it to another location");
            }
            location.add(column, read.get(0));
        } catch (IllegalArgumentException e) {
            row.fault(header, String.valueOf(e.getMessage()));
        }
    }

    private static String canonical(String address) {
        return IpAddresses.tryParse(address).map(IpAddresses::format).orElse(address);
    }
}
