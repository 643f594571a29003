package org.lisdiscovery.record.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.Set;
import org.lisdiscovery.common.config.Settings;

/** The record on disk. The file is opened for each line, so it may be moved away or deleted at any time. */
record RecordFile(Path path, long maxBytes, int oldFiles) implements LineSink {
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rw-------");

    /** Returns nothing while no file is named. This does not touch the disk, which may hang. */
    static Optional<RecordFile> of(RecordConfig keys) {
        long maxBytes = 1024L * Settings.inRange("file.kilobytes", keys.file_kilobytes(), 16, 1_048_576);
        int oldFiles = Settings.inRange("old.files", keys.old_files(), 1, 1000);
        return Settings.optional("file", keys.file(), Path::of)
                .map(path -> new RecordFile(path.toAbsolutePath(), maxBytes, oldFiles));
    }

    @Override
    public void check() throws IOException {
        open().close();
    }

    @Override
    public void append(String line, boolean sync) throws IOException {
        byte[] bytes = ("\n" + line + "\n").getBytes(StandardCharsets.UTF_8);
        if (sizeOnDisk() + bytes.length > maxBytes) {
            rotate();
        }
        try (FileChannel file = open()) {
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            // The first newline ends a line that a crash or a full disk has torn.
            buffer.position(endsALine(file) ? 1 : 0);
            file.position(file.size());
            while (buffer.hasRemaining()) {
                file.write(buffer);
            }
            if (sync) {
                file.force(false);
            }
        }
    }

    @Override
    public String toString() {
        return path.toString();
    }

    private long sizeOnDisk() throws IOException {
        return Files.isRegularFile(path, NOFOLLOW_LINKS) ? Files.size(path) : 0;
    }

    private FileChannel open() throws IOException {
        if (Files.isRegularFile(path, NOFOLLOW_LINKS)) {
            restrict();
        } else if (Files.exists(path, NOFOLLOW_LINKS)) {
            throw new IOException("it is a link, a directory or a device, and must be a plain file");
        }
        return FileChannel.open(
                path, Set.of(CREATE, READ, WRITE, NOFOLLOW_LINKS), PosixFilePermissions.asFileAttribute(OWNER_ONLY));
    }

    /** Somebody else may have made the file, with wider permissions. */
    private void restrict() throws IOException {
        if (!Files.getPosixFilePermissions(path).equals(OWNER_ONLY)) {
            Files.setPosixFilePermissions(path, OWNER_ONLY);
        }
    }

    private static boolean endsALine(FileChannel file) throws IOException {
        ByteBuffer last = ByteBuffer.allocate(1);
        return file.size() == 0 || (file.read(last, file.size() - 1) == 1 && last.get(0) == '\n');
    }

    /** Only the files before the first gap move, so a rotation that fails again and again deletes nothing more. */
    private void rotate() throws IOException {
        restrict();
        int gap = 1;
        while (gap < oldFiles && Files.exists(old(gap), NOFOLLOW_LINKS)) {
            gap++;
        }
        for (int number = gap; number > 1; number--) {
            Files.move(old(number - 1), old(number), REPLACE_EXISTING);
        }
        Files.move(path, old(1), REPLACE_EXISTING);
    }

    private Path old(int number) {
        return Path.of(path + "." + number);
    }
}
