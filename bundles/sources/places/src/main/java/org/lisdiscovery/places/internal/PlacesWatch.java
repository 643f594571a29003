package org.lisdiscovery.places.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lisdiscovery.common.concurrent.Failures;
import org.lisdiscovery.common.log.Logs;
import org.lisdiscovery.places.Finding.Kind;
import org.lisdiscovery.places.Findings;
import org.lisdiscovery.places.internal.csv.FileScan;
import org.lisdiscovery.places.internal.csv.UnreadableException;
import org.lisdiscovery.places.internal.table.PlaceTable;
import org.slf4j.Logger;

/**
 * Follows one file. It polls, because the system's notifications miss network file systems and swapped links. Time is
 * counted in polls, all of which come from one thread.
 */
final class PlacesWatch {
    static final Duration INTERVAL = Duration.ofMillis(250);

    /** How long a file must stay the same before it is read. */
    static final int QUIET_POLLS = 3;

    /** The same for a file that has become shorter in place, as one has whose writer is stalled. */
    static final int SHRUNK_POLLS = 20;

    /** When the content is compared once more, since the coarsest file times have steps of two seconds. */
    static final int RECHECK_POLLS = 12;

    private static final Logger LOG = Logs.getLogger(PlacesWatch.class);
    private static final int MAX_SHOWN = 200;
    private static final int MAX_LOGGED = 20;

    private final Path file;
    private final CurrentPlaces places;
    private @Nullable FileStamp seen;
    private @Nullable FileStamp read;
    private @Nullable FileStamp inForce;
    private long checksum;
    private int quiet;
    private int sinceRead;

    PlacesWatch(Path file, CurrentPlaces places) {
        this.file = file;
        this.places = places;
    }

    void poll() {
        FileStamp now = FileStamp.of(file);
        // At the start nothing is in force, so there is nothing to be gained by waiting.
        quiet = seen == null ? SHRUNK_POLLS : now.equals(seen) ? Math.min(quiet + 1, SHRUNK_POLLS) : 0;
        seen = now;
        try {
            if (now.equals(read)) {
                recheck(now);
            } else if (quiet >= (hasShrunkInPlace(now) ? SHRUNK_POLLS : QUIET_POLLS)) {
                load(now);
            }
        } catch (RuntimeException e) {
            // An exception would end the polling for good.
            read = now;
            refuse(List.of("could not be read: " + Failures.describe(e)), List.of());
        }
    }

    private void recheck(FileStamp now) {
        if (sinceRead < RECHECK_POLLS && ++sinceRead == RECHECK_POLLS && checksum() != checksum) {
            load(now);
        }
    }

    private boolean hasShrunkInPlace(FileStamp now) {
        return inForce != null && inForce.identity().equals(now.identity()) && now.size() < inForce.size();
    }

    private void load(FileStamp stamp) {
        Optional<String> writer = OpenFiles.writer(file);
        if (writer.isPresent()) {
            quiet = 0;
            refuse(List.of("is still being written by process " + writer.get()), List.of());
            return;
        }
        long before = checksum();
        Findings findings = new Findings();
        long heapInUse = places.get().table().map(PlaceTable::bytes).orElse(0L);
        Optional<PlaceTable> table = PlacesReader.read(file, heapInUse, findings);
        if (!FileStamp.of(file).equals(stamp) || checksum() != before) {
            quiet = 0;
            return;
        }
        read = stamp;
        checksum = before;
        sinceRead = 0;
        List<String> warnings = findings.lines(Kind.WARNING, MAX_SHOWN);
        if (table.isEmpty()) {
            refuse(findings.lines(Kind.FAULT, MAX_SHOWN), warnings);
        } else if (!Thread.currentThread().isInterrupted()) {
            inForce = stamp;
            findings.lines(Kind.WARNING, MAX_LOGGED).forEach(warning -> LOG.warn("{}: {}", file, warning));
            LOG.info("{} is in force, with {} places", file, table.get().size());
            places.set(LoadedPlaces.of(file.toString(), table.get(), warnings));
        }
    }

    private void refuse(List<String> faults, List<String> warnings) {
        LoadedPlaces before = places.get();
        LoadedPlaces after = before.refused(file.toString(), faults, warnings);
        // An interrupt means that the file is no longer the configured one.
        if (after.equals(before) || Thread.currentThread().isInterrupted()) {
            return;
        }
        LOG.error(
                "{} is refused, {}: {}{}",
                file,
                before.table().isPresent()
                        ? "and the last good places stay in force"
                        : "so it locates NOBODY until it is corrected",
                String.join("; ", faults.subList(0, Math.min(faults.size(), MAX_LOGGED))),
                faults.size() > MAX_LOGGED ? "; 'lis places check' lists the rest" : "");
        places.set(after);
    }

    private long checksum() {
        try {
            return FileScan.checksum(file);
        } catch (UnreadableException reportedByTheReader) {
            return -1;
        }
    }
}
