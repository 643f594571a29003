package org.lisdiscovery.itests.lab.harness;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.function.UnaryOperator;

/**
 * The zones of the lab's BIND: at first {@code isp.example.}, {@code in-addr.arpa.} and {@code ip6.arpa.}. Names are
 * absolute. Changes count after {@link #reload}.
 */
public final class Dns {
    private final Lab lab;

    Dns(Lab lab) {
        this.lab = lab;
    }

    /** Makes a zone, or empties it. */
    public Dns zone(String zone) {
        Io.write(file(zone), """
                $TTL 60
                @ SOA ns.isp.example. root.isp.example. 1 60 60 60 60
                @ NS ns.isp.example.
                """);
        return this;
    }

    /** Names a LIS, in the nearest zone that encloses the name. */
    public Dns publish(String name, String lis) {
        String zone = Io.list(lab.file("zones")).stream()
                .map(file -> file.getFileName().toString().replaceFirst("zone$", ""))
                .filter(candidate -> ("." + name).endsWith("." + candidate))
                .max(Comparator.comparing(String::length))
                .orElseThrow();
        return add(zone, "%s NAPTR 100 10 \"u\" \"LIS:HELD\" \"!.*!%s!\" .".formatted(name, lis));
    }

    /** Adds lines to a zone's file. */
    public Dns add(String zone, String lines) {
        return edit(zone, text -> text + lines + "\n");
    }

    public Dns edit(String zone, UnaryOperator<String> change) {
        Io.write(file(zone), change.apply(Io.read(file(zone))));
        return this;
    }

    /** Has BIND's tools sign a zone with a new key, and returns the file of its DS record. */
    public Path sign(String zone) {
        String keys = Io.directory(lab.file("keys")).toString();
        Path signed = lab.file("keys/signed");
        Host isp = lab.isp();
        isp.run("dnssec-keygen", "-K", keys, "-a", "ECDSAP256SHA256", "-f", "KSK", zone);
        String unsigned = file(zone).toString();
        isp.run("dnssec-signzone", "-Sz", "-K", keys, "-d", keys, "-o", zone, "-f", signed.toString(), unsigned);
        edit(zone, text -> Io.read(signed));
        return lab.file("keys/dsset-" + zone);
    }

    public void reload() {
        lab.daemon("named").restart();
    }

    private Path file(String zone) {
        return lab.file("zones/" + (zone.equals(".") ? "root." : zone) + "zone");
    }
}
