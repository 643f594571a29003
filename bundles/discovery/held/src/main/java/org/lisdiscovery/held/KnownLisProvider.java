package org.lisdiscovery.held;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** One configuration of the factory {@code org.lisdiscovery.lis}. Its service properties change when it does. */
@ProviderType
public interface KnownLisProvider {
    /** Returns the last good settings, or nothing if there have never been any. */
    Optional<KnownLis> current();
}
