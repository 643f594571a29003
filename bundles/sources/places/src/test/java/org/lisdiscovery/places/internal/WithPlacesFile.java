package org.lisdiscovery.places.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Target;
import org.lisdiscovery.common.net.IpAddresses;
import org.lisdiscovery.places.Finding.Kind;
import org.lisdiscovery.places.Findings;
import org.lisdiscovery.places.internal.table.PlaceTable;
import org.lisdiscovery.testkit.TestInquiry;

/** Writes real files, and asks their tables as the locator would. */
abstract class WithPlacesFile {
    @TempDir
    Path directory;

    Findings findings = new Findings();
    TestInquiry inquiry = new TestInquiry(Duration.ofSeconds(1));

    Path file() {
        return directory.resolve("places.csv");
    }

    PlaceTable read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    PlaceTable read(byte[] bytes) throws IOException {
        findings = new Findings();
        return PlacesReader.read(Files.write(file(), bytes), 0, findings)
                .orElseThrow(() -> new AssertionError(findings.lines(Kind.FAULT, 10)));
    }

    List<String> faults(String text) throws IOException {
        return faults(text.getBytes(UTF_8));
    }

    List<String> faults(byte[] bytes) throws IOException {
        findings = new Findings();
        PlacesReader.read(Files.write(file(), bytes), 0, findings);
        return findings.lines(Kind.FAULT, 100);
    }

    List<Place> locate(PlaceTable table, Target caller) {
        inquiry = new TestInquiry(Duration.ofSeconds(1));
        PlaceLookup lookup = new PlaceLookup(table, caller, inquiry);
        List<Place> found = lookup.byNetwork();
        return found.isEmpty() ? lookup.byUser(Set.of()) : found;
    }

    /** Returns the name of the caller's place, or "nobody". */
    String name(PlaceTable table, Target caller) {
        return locate(table, caller).stream().map(Place::name).findFirst().orElse("nobody");
    }

    static Target at(String address) {
        return Target.caller(IpAddresses.parse(address));
    }

    static Target user(String uri) {
        return Target.withoutAddress(new Target.User(uri, true));
    }
}
