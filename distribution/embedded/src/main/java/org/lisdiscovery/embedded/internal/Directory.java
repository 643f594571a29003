package org.lisdiscovery.embedded.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The files of one kind in a directory, and when they change. It compares listings, because a watch service misses
 * network file systems and files that are replaced behind a symbolic link, as container platforms do.
 */
final class Directory {
    private final Path path;
    private final String suffix;
    private Map<Path, String> settled;
    private Map<Path, String> latest;

    Directory(Path path, String suffix) {
        this.path = path;
        this.suffix = suffix;
        settled = stamps();
        latest = settled;
    }

    /** Returns the files that are not hidden, or throws an {@link IllegalArgumentException} that names the cause. */
    static List<Path> list(Path directory, String suffix) {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.filter(file -> {
                        String name = file.getFileName().toString();
                        return !name.startsWith(".")
                                && name.toLowerCase(Locale.ROOT).endsWith(suffix);
                    })
                    .sorted()
                    .toList();
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException("the directory " + directory + " does not exist", e);
        } catch (NotDirectoryException e) {
            throw new IllegalArgumentException(
                    directory + " is a file: name the directory that holds the " + suffix + " files", e);
        } catch (AccessDeniedException e) {
            throw new IllegalArgumentException("the directory " + directory + " cannot be read: permission denied", e);
        } catch (IOException | UncheckedIOException e) {
            throw new IllegalArgumentException("the directory " + directory + " cannot be read: " + e.getMessage(), e);
        }
    }

    /** Returns each file with a stamp that changes when the file does. */
    Map<Path, String> files() {
        return settled;
    }

    /** Lists the directory again. A change counts once two listings in a row agree, so that no half-written file is read. */
    boolean hasChanged() {
        Map<Path, String> previous = latest;
        latest = stamps();
        if (!latest.equals(previous) || latest.equals(settled)) {
            return false;
        }
        settled = latest;
        return true;
    }

    private Map<Path, String> stamps() {
        Map<Path, String> stamps = new TreeMap<>();
        list(path, suffix).forEach(file -> stamps.put(file, stamp(file)));
        return stamps;
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.fileKey() + " " + attributes.size() + " " + attributes.lastModifiedTime() + " "
                    + Files.isReadable(file);
        } catch (IOException e) {
            return "unreadable";
        }
    }
}
