package org.lisdiscovery.status;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The registered phones that an emergency call would not locate. Every text is one printable line.
 *
 * @param unlocated how many would get the default location or none, whether listed or not
 * @param incomplete whether some registered phones are not followed, for lack of room
 * @param summary the counts in words, and whether the list is cut short
 */
public record PhoneList(
        boolean enabled,
        int registered,
        int unlocated,
        int unchecked,
        boolean incomplete,
        String summary,
        List<Entry> phones) {
    public PhoneList {
        phones = List.copyOf(phones);
    }

    /**
     * One phone.
     *
     * @param carries {@code default} or {@code none}
     * @param header the header line of the places file that {@code row} fits
     * @param row the line to add to that file, if one would help; only this and the header may have tabs
     */
    public record Entry(
            String user,
            Optional<String> address,
            String userAgent,
            Instant expires,
            String carries,
            String reason,
            Optional<String> header,
            Optional<String> row) {}
}
