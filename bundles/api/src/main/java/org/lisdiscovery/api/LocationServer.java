package org.lisdiscovery.api;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The suite's own LIS, which answers HELD requests from the location sources. Thread-safe. */
@ProviderType
public interface LocationServer {
    /** Returns where it takes requests, while it has a listener of its own. */
    Optional<URI> url();

    /** Returns how many requests have had each result, such as {@code located} or a HELD error's code. */
    Map<String, Long> results();
}
