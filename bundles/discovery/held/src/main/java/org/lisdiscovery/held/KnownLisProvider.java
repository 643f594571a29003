package org.lisdiscovery.held;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** One configuration of the factory {@code org.lisdiscovery.lis}. Its service properties change when it does. */
@ProviderType
public interface KnownLisProvider {
    /** Returns its last good values, unless it has never had any. */
    Optional<KnownLis> current();
}
