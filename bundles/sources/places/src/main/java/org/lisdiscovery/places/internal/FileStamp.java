package org.lisdiscovery.places.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * What the file system says of a file, after any symbolic links. It changes with nearly every edit.
 *
 * @param identity stays the same if the file is written in place, and changes if another is put there
 * @param size -1 if the file cannot be found
 * @param times those of the last write and, where the system has it, of the last change of any kind
 */
record FileStamp(String identity, long size, String times) {
    static FileStamp of(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            // A copy can keep the time of the last write, but not this one.
            boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
            String changed = unix ? String.valueOf(Files.getAttribute(file, "unix:ctime")) : "";
            return new FileStamp(
                    file.toRealPath() + " " + attributes.fileKey(),
                    attributes.size(),
                    attributes.lastModifiedTime() + " " + changed);
        } catch (IOException e) {
            return new FileStamp("", -1, "");
        }
    }
}
