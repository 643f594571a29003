package org.lisdiscovery.places.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The test makes each poll itself, so nothing depends on the clock. */
class PlacesWatchTest extends WithPlacesFile {
    private static final String HEADER = "name,networks,country\n";
    private static final String FIRST = "First,10.2.0.0/16,US\n";

    private final CurrentPlaces places = new CurrentPlaces();
    private PlacesWatch watch;

    @BeforeEach
    void start() throws IOException {
        watch = new PlacesWatch(Files.writeString(file(), text("Old")), places);
        assertThat(after(1)).isEqualTo("Old");
    }

    @Test
    void anEditOfTheSameSizeAndTimeTakesEffect() throws IOException {
        FileTime written = Files.getLastModifiedTime(file());
        Files.setLastModifiedTime(Files.writeString(file(), text("New")), written);

        assertThat(after(PlacesWatch.RECHECK_POLLS)).isEqualTo("New");
    }

    @Test
    void aRenameAndASwappedLinkTakeEffect() throws IOException {
        for (String name : new String[] {"A", "B"}) {
            Path target = Files.writeString(directory.resolve(name), text(name));
            Files.move(Files.createSymbolicLink(directory.resolve("link"), target), file(), ATOMIC_MOVE);
            assertThat(after(PlacesWatch.QUIET_POLLS + 1)).isEqualTo(name);
        }
    }

    @Test
    void aFaultyOrMissingFileLeavesTheLastGoodOneInForce() throws IOException {
        Files.writeString(file(), text("New") + "Bad,10.3.0.0/33,US\n");
        assertThat(after(PlacesWatch.QUIET_POLLS + 1)).isEqualTo("Old");
        assertThat(places.get().overview().faults()).singleElement().asString().startsWith("row 4");

        Files.delete(file());
        assertThat(after(PlacesWatch.QUIET_POLLS + 1)).isEqualTo("Old");
        assertThat(places.get().overview().faults()).containsExactly("does not exist");

        Files.writeString(file(), text("New"));
        assertThat(after(PlacesWatch.QUIET_POLLS + 1)).isEqualTo("New");
        assertThat(places.get().overview().faults()).isEmpty();
    }

    @Test
    void aFileThatHasShrunkInPlaceWaitsLonger() throws IOException {
        Files.writeString(file(), HEADER + FIRST);

        assertThat(after(PlacesWatch.SHRUNK_POLLS)).isEqualTo("Old");
        assertThat(after(1)).isEqualTo("nobody");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFileDoesNotTakeEffectWhileItsWriterHasItOpen() throws IOException {
        try (OutputStream out = Files.newOutputStream(file())) {
            out.write((HEADER + FIRST).getBytes(UTF_8));
            assertThat(after(3 * PlacesWatch.SHRUNK_POLLS)).isEqualTo("Old");
            out.write("New,10.1.0.0/16,US\n".getBytes(UTF_8));
        }
        assertThat(after(PlacesWatch.QUIET_POLLS + 1)).isEqualTo("New");
    }

    private String after(int polls) {
        for (int i = 0; i < polls; i++) {
            watch.poll();
        }
        return name(places.get().table().orElseThrow(), at("10.1.0.1"));
    }

    private static String text(String name) {
        return HEADER + FIRST + name + ",10.1.0.0/16,US\n";
    }
}
