package org.lisdiscovery.api.source;

import org.lisdiscovery.api.Deadline;
import org.lisdiscovery.api.Step;
import org.osgi.annotation.versioning.ProviderType;

/** One call of a source: how long it may take, and where it explains itself. Thread-safe. */
@ProviderType
public interface Inquiry {
    /** Returns when the locator stops waiting. An answer after that is not used. */
    Deadline deadline();

    /**
     * Adds a line to the report, under the source's name and with the time since the call began.
     *
     * @param subject whom the source asked, such as a gateway or an interface
     * @param status how it went
     * @param result the same in a few words, such as "no answer"
     */
    void note(String subject, Step.Status status, String result);
}
