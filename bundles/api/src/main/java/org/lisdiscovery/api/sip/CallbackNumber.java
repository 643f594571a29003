package org.lisdiscovery.api.sip;

import java.time.Duration;
import java.util.Optional;

/**
 * The number of an emergency caller's place. A call to it from the trunk should ring that caller, until a later caller
 * gets the same number or the lifetime is over (RFC 6881 SP-35).
 *
 * @param number digits, with or without a leading {@code +}
 * @param extension the caller's address of record at the trusted hop that passed the call on. Without one, the caller
 *     is reached at its Contact.
 */
public record CallbackNumber(String number, Duration lifetime, Optional<String> extension) {
    /** Leaves out the number, which tells where somebody is. */
    @Override
    public String toString() {
        return "a callback number";
    }
}
