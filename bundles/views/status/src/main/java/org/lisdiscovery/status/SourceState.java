package org.lisdiscovery.status;

import java.util.Optional;

/**
 * An installed source of this host's domains or addresses.
 *
 * @param name what reports and the locator's key {@code sources} call it
 * @param gives {@code domain}, or where it looks for an address, such as {@code gateway address}
 * @param selected whether the configuration lets it be used
 * @param lastResult what it said when it was last asked
 */
public record SourceState(String name, String gives, boolean selected, Optional<String> lastResult) {}
