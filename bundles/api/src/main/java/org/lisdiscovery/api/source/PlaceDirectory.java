package org.lisdiscovery.api.source;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Lets the page, the shell and the health check show what a {@link LocationSource} holds. Register it as a service.
 * It is never called on a call's path. Thread-safe.
 */
@ConsumerType
public interface PlaceDirectory {
    /** Returns the state of the data. This must not block. */
    Overview overview();

    /**
     * Lists some of the places in force, in the order of their rows.
     *
     * @param search keeps the rows whose name, site, matches or summary contain this text, in any case; empty keeps all
     * @param offset how many of the kept rows to skip
     * @param limit how many rows to return at most; a view asks for one more than it shows, to learn whether more follow
     */
    List<Listing> list(String search, int offset, int limit);

    /** Returns the form of the CSV file in force, if the data comes from one. This must not block. */
    default Optional<Layout> layout() {
        return Optional.empty();
    }

    /**
     * The form of a CSV file, so that a view can suggest a row that fits it.
     *
     * @param separator what stands between two cells
     * @param headers the cells of its header row, as written
     */
    record Layout(char separator, List<String> headers) {
        /** Copies the list. */
        public Layout {
            headers = List.copyOf(headers);
        }
    }

    /**
     * Returns whether a place in force has a mailto recipient, so that health can tell of a missing SMTP server before an
     * emergency does. This must not block.
     */
    default boolean hasMailRecipients() {
        return false;
    }

    /**
     * The state of a directory.
     *
     * @param source the location source's name, such as {@code places}
     * @param origin where the data comes from, such as a file's path; empty if none is configured
     * @param loaded when the data in force was read; nothing if there has never been good data
     * @param rows how many places are in force
     * @param faults why the latest data was refused, each with its row and column; none if it is in force
     * @param warnings what is odd but harmless. Keep both lists to some hundred lines, and count the rest in the last.
     */
    record Overview(
            String source,
            String origin,
            Optional<Instant> loaded,
            int rows,
            List<String> faults,
            List<String> warnings) {
        /** Copies the lists. */
        public Overview {
            faults = List.copyOf(faults);
            warnings = List.copyOf(warnings);
        }
    }

    /**
     * One place, for people.
     *
     * @param row its row, as a spreadsheet numbers it
     * @param name the place's name
     * @param site its site, or empty
     * @param matches what identifies it, such as "network 10.1.3.0/24" and "user 2041"
     * @param summary its address or coordinates on one line
     */
    record Listing(int row, String name, String site, List<String> matches, String summary) {
        /** Copies the list. */
        public Listing {
            matches = List.copyOf(matches);
        }

        @Override
        public String toString() {
            return "row " + row;
        }
    }
}
