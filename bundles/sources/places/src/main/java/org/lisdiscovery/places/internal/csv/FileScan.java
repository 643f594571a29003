package org.lisdiscovery.places.internal.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.zip.CRC32C;
import org.lisdiscovery.common.concurrent.Failures;

/** A quick pass over a file's bytes, which refuses what is too large or no text before any row is parsed. */
public final class FileScan {
    static final int MAX_LINES = 2_000_000;
    static final int MAX_BYTES = 256 << 20;

    private static final String SPLIT = ": that is the limit; keep so many places in a database";

    private FileScan() {}

    /**
     * Returns the file's checksum.
     *
     * @throws UnreadableException if the file is missing, too large or a workbook
     */
    public static long checksum(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (!attributes.isRegularFile()) {
                throw new UnreadableException(0, attributes.isDirectory() ? "is a directory" : "is no regular file");
            }
            checkSize(attributes.size());
            try (InputStream in = Files.newInputStream(file)) {
                return checksum(in);
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    static UnreadableException unreadable(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return new UnreadableException(0, "does not exist");
        }
        String cause = failure instanceof AccessDeniedException ? "permission denied" : Failures.describe(failure);
        return new UnreadableException(0, "cannot be read: " + cause);
    }

    private static long checksum(InputStream in) throws IOException {
        CRC32C checksum = new CRC32C();
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        int feeds = 0;
        int returns = 0;
        for (int length; (length = in.readNBytes(buffer, 0, buffer.length)) > 0; size += length) {
            if (size == 0) {
                checkIsText(new String(buffer, 0, Math.min(length, 8), ISO_8859_1));
            }
            checksum.update(buffer, 0, length);
            for (int i = 0; i < length; i++) {
                feeds += buffer[i] == '\n' ? 1 : 0;
                returns += buffer[i] == '\r' ? 1 : 0;
            }
            checkSize(size + length);
            if (Math.max(feeds, returns) > MAX_LINES) {
                throw new UnreadableException(0, "has more than 2,000,000 lines" + SPLIT);
            }
        }
        return checksum.getValue();
    }

    private static void checkSize(long size) {
        if (size > MAX_BYTES) {
            throw new UnreadableException(0, "is larger than " + (MAX_BYTES >> 20) + " MiB" + SPLIT);
        }
    }

    private static void checkIsText(String start) {
        if (start.startsWith("PK\3\4") || start.startsWith("\320\317\21\340")) {
            throw new UnreadableException(
                    0, "is a workbook (.xlsx, .xls or .ods) or an archive: save the sheet as \"CSV UTF-8\"");
        }
        if (start.startsWith("\37\213")) {
            throw new UnreadableException(0, "is compressed with gzip: unpack it");
        }
    }
}
