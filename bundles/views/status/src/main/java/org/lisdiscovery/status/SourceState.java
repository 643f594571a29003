package org.lisdiscovery.status;

import java.util.Optional;

/**
 * An installed source of callers' locations, or of this host's domains or addresses.
 *
 * @param name the source's name in reports and in the locator's key {@code sources}
 * @param gives {@code location}, {@code fallback location}, {@code domain}, or the kind of address, such as {@code gateway address}
 * @param selected whether the configuration lets the source be used
 * @param lastResult the source's answer when it was last asked
 */
public record SourceState(String name, String gives, boolean selected, Optional<String> lastResult) {}
