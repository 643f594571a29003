package org.lisdiscovery.spi;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.lisdiscovery.api.sip.EmergencyCall.Carries;
import org.osgi.annotation.versioning.ProviderType;

/** Tells which registered phones an emergency call would not locate. Reading it never blocks and asks nobody. */
@ProviderType
public interface PhoneSurvey {
    /**
     * Returns the verdicts so far, or nothing while the survey is turned off.
     *
     * @param limit how many unlocated phones to list; the counts cover all of them
     */
    Optional<Census> census(int limit);

    /**
     * The phones that are registered now.
     *
     * @param unchecked those that wait for their check, or for which only a discovery that has not been made could tell
     * @param incomplete whether a phone that may still be registered was left out for lack of room
     * @param unlocated the first by user
     */
    record Census(
            int located,
            int onlyDefault,
            int withoutLocation,
            int unchecked,
            boolean incomplete,
            List<UnlocatedPhone> unlocated) {
        public Census {
            unlocated = List.copyOf(unlocated);
        }

        public int registered() {
            return located + onlyDefault + withoutLocation + unchecked;
        }

        /** Returns how many unlocated phones the limit has kept off the list. */
        public int unlisted() {
            return onlyDefault + withoutLocation - unlocated.size();
        }
    }

    /**
     * A phone whose call would carry the default location or none. The user and the User-Agent are its own text.
     *
     * @param address nothing if a hop in front of us has not passed it on
     * @param row nothing if no row would help
     */
    record UnlocatedPhone(
            String user,
            Optional<String> address,
            String userAgent,
            Instant expires,
            Carries carries,
            String reason,
            Optional<RowToAdd> row) {}

    /** A line for the places file, with the address left to fill in, and the header line that it fits. */
    record RowToAdd(String header, String line) {}
}
