package org.lisdiscovery.notices;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;

/**
 * Puts the README, the notices and the CycloneDX list at the top of an archive. They are made from the jars that are
 * there, because Maven's dependencies name neither what Karaf's features bring nor what a bundle embeds.
 */
public final class NoticesTool {
    private NoticesTool() {}

    /** Takes a directory or a zip file, the product's name and version, the README, and the time for the new files. */
    public static void main(String[] arguments) throws IOException {
        Path archive = Path.of(arguments[0]);
        try (FileSystem zip = Files.isDirectory(archive) ? null : FileSystems.newFileSystem(archive)) {
            Path root = zip == null ? archive : zip.getPath("/");
            String name = arguments[1];
            String version = arguments[2];
            FileTime time = FileTime.from(Instant.parse(arguments[4]));

            Catalogue catalogue = new Catalogue();
            List<ShippedJar> jars = new JarScanner(catalogue).scan(root);
            write(root.resolve("README.md"), Files.readString(Path.of(arguments[3])), time);
            write(root.resolve("THIRD-PARTY-NOTICES.txt"), NoticesText.of(name + " " + version, jars, catalogue), time);
            write(root.resolve("bom.cdx.json"), CycloneDx.of(name, version, jars, catalogue), time);
        }
    }

    private static void write(Path file, String text, FileTime time) throws IOException {
        Files.setLastModifiedTime(Files.writeString(file, text), time);
    }
}
