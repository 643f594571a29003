package org.lisdiscovery.places.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.lisdiscovery.api.MacAddress;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.places.internal.table.PlaceTable;

/** Generated files and calls, against an oracle that searches a list of plain numbers. */
class ClaimsTest extends WithPlacesFile {
    private static final int ADDRESSES = 1024;
    private static final int ROWS = 12;

    private int believed;
    private int refused;

    @Test
    void aClaimFromOutsideItsSiteGivesNobodyThatPlace() throws IOException {
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            List<Row> rows = rows(random);
            PlaceTable table = read("name,site,networks,switch ports,access points,switches,macs,users,country\n"
                    + rows.stream().map(Row::csv).collect(Collectors.joining()));
            for (int i = 0; i < 200; i++) {
                Call call = Call.of(random);
                assertThat(name(table, call.target()))
                        .as("seed %d, %s", seed, call)
                        .isEqualTo(oracle(rows, call).map(row -> "P" + row.id).orElse("nobody"));
            }
        }
        assertThat(believed).isGreaterThan(1000);
        assertThat(refused).isGreaterThan(1000);
    }

    private Optional<Row> oracle(List<Row> rows, Call call) {
        Optional<Row> network = rows.stream()
                .filter(row -> row.first <= call.address && call.address <= row.last)
                .min(Comparator.comparingInt(row -> row.last - row.first));
        for (int claim : List.of(call.port, call.accessPoint, call.chassis, call.mac)) {
            if (claim >= 0 && claim < ROWS && call.address >= 0) {
                if (network.filter(rows.get(claim)::sharesPremises).isPresent()) {
                    believed++;
                    return Optional.of(rows.get(claim));
                }
                refused++;
            }
        }
        if (network.isPresent() || call.user >= ROWS || !call.verified) {
            return network;
        }
        Row home = rows.get(call.user);
        boolean siteIsMapped = rows.stream().anyMatch(row -> row.sharesPremises(home) && row.first <= row.last);
        return call.address >= 0 && siteIsMapped ? Optional.empty() : Optional.of(home);
    }

    private static List<Row> rows(Random random) {
        List<Row> rows = new ArrayList<>();
        while (rows.size() < ROWS) {
            int size = random.nextBoolean() ? 1 << random.nextInt(10) : 1 + random.nextInt(300);
            int first = random.nextInt(ADDRESSES / size) * size;
            String site = List.of("", "", "a", "A", "b", "c", "d").get(random.nextInt(7));
            Row row = random.nextInt(3) == 0
                    ? new Row(rows.size(), site, 0, -1)
                    : new Row(rows.size(), site, first, first + size - 1);
            if (rows.stream().noneMatch(row::clashes)) {
                rows.add(row);
            }
        }
        return rows;
    }

    private static String ip(int address) {
        return "10.0." + address / 256 + "." + address % 256;
    }

    /** A row whose every claim is made from its id. With {@code last < first} it has no network. */
    private record Row(int id, String site, int first, int last) {
        boolean sharesPremises(Row other) {
            return id == other.id || (!site.isEmpty() && site.equalsIgnoreCase(other.site));
        }

        boolean clashes(Row other) {
            boolean meet = Math.max(first, other.first) <= Math.min(last, other.last);
            boolean nested =
                    (first <= other.first && other.last <= last) != (other.first <= first && last <= other.last);
            return meet && !nested;
        }

        String csv() {
            int size = last - first + 1;
            String network = Integer.bitCount(size) == 1 && first % size == 0
                    ? ip(first) + "/" + (32 - Integer.numberOfTrailingZeros(size))
                    : size == 0 ? "" : ip(first) + "-" + ip(last);
            String ports = "sw0/p" + id;
            return "P%d,%s,%s,%s,02-00-00-AA-%02X-*,sw%d,0200.00cc.00%02x,%d,US\n"
                    .formatted(id, site, network, ports, id, id, id, 2000 + id);
        }
    }

    /** Each claim is a row's id, or a number that no row has. An address of -1 is not known. */
    private record Call(int address, int port, int accessPoint, int chassis, int mac, int user, boolean verified) {
        static Call of(Random random) {
            int chassis = random.nextInt(2 * ROWS);
            return new Call(
                    random.nextInt(8) == 0 ? -1 : random.nextInt(ADDRESSES + 200),
                    chassis == 0 ? random.nextInt(2 * ROWS) : -1,
                    random.nextInt(2 * ROWS),
                    chassis,
                    random.nextInt(2 * ROWS),
                    random.nextInt(2 * ROWS),
                    random.nextInt(4) > 0);
        }

        Target target() {
            Target.User claimed = new Target.User("sip:" + (2000 + user) + "@pbx.example", verified);
            return address < 0
                    ? Target.withoutAddress(claimed)
                    : at(ip(address))
                            .withUser(claimed)
                            .withSwitchPort(new Target.SwitchPort("sw" + chassis, "p" + port))
                            .withAccessPoint(MacAddress.parse("020000aa%02x%02x".formatted(accessPoint, user)))
                            .withMac(MacAddress.parse("020000cc00%02x".formatted(mac)));
        }
    }
}
