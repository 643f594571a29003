package org.lisdiscovery.sip.internal.defaults;

import java.net.URI;
import java.time.Instant;
import org.lisdiscovery.pidf.Pidf;
import org.lisdiscovery.pidf.Pidfs;

/**
 * A configured place. Its document is written for each call, as a recipient discards one that is past its retention
 * time (RFC 4119 §2.2.2).
 */
@FunctionalInterface
public interface DefaultPlace {
    /** Returns the document, marked as a default of this provider (RFC 6881 SP-23). */
    Pidf asDefault(Pidfs pidfs, URI provider, Instant now);
}
