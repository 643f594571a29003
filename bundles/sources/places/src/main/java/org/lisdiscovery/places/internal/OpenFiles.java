package org.lisdiscovery.places.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Asks Linux who is writing a file, as {@code fuser} does. It sees only the processes that this user may inspect. */
final class OpenFiles {
    private OpenFiles() {}

    /** Returns a process that has the file open only for writing. An editor that holds it open can also read it. */
    static Optional<String> writer(Path file) {
        try (DirectoryStream<Path> processes = Files.newDirectoryStream(Path.of("/proc"), "[0-9]*")) {
            Path real = file.toRealPath();
            for (Path process : processes) {
                if (writes(process, real)) {
                    return Optional.of(String.valueOf(process.getFileName()));
                }
            }
        } catch (IOException | DirectoryIteratorException notLinuxOrNoFile) {
            return Optional.empty();
        }
        return Optional.empty();
    }

    private static boolean writes(Path process, Path file) {
        try (DirectoryStream<Path> writing =
                Files.newDirectoryStream(process.resolve("fd"), fd -> isWriting(fd, file))) {
            return writing.iterator().hasNext();
        } catch (IOException | DirectoryIteratorException endedOrNotOurs) {
            return false;
        }
    }

    private static boolean isWriting(Path descriptor, Path file) {
        try {
            return Files.readSymbolicLink(descriptor).equals(file)
                    && !Files.getPosixFilePermissions(descriptor, NOFOLLOW_LINKS)
                            .contains(OWNER_READ);
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }
}
