package org.lisdiscovery.api;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Each part of the suite that has a configuration registers this service, to say what became of it. */
@ProviderType
public interface Configurable {
    /** Returns what became of the latest configuration. */
    State configuration();

    /**
     * What became of a configuration.
     *
     * @param pid its persistent identity, which is also the name of its {@code .cfg} file
     * @param refusal why it was refused, with the key's name; the last good one then stays in force
     * @param usable false if it was refused and there has never been a good one, so that the part does no work
     * @param warnings what was odd but harmless, such as an unknown key
     */
    record State(String pid, Optional<String> refusal, boolean usable, List<String> warnings) {
        /** Copies the list. */
        public State {
            warnings = List.copyOf(warnings);
        }
    }
}
