package org.lisdiscovery.api.source;

import java.util.List;
import org.lisdiscovery.api.Place;
import org.lisdiscovery.api.Target;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A way to learn where a caller is without a LIS, such as a map of the network. Register it as a service with the
 * {@link LisSource} properties.
 *
 * <p>Location sources come before the site's networks and any LIS, the highest service ranking first. A
 * {@linkplain LisSource#fallback() fallback} comes after those. The locator caches no answer: every call asks anew.
 */
@ConsumerType
@FunctionalInterface
public interface LocationSource {
    /**
     * Finds the caller's place. This may block, and it is called for many callers at once: each call has a thread of its
     * own, which is interrupted at the deadline.
     *
     * <p>Say why the place matched with one {@linkplain Inquiry#note note} of status {@code OK}, such as "row 12" and
     * "network 10.1.3.0/24"; the views show it beside the place's name. Notes are logged, so keep the name out of them.
     * Without a place, a {@code WARNING} note means "perhaps here, but no answer", and becomes the report's advice. Note a
     * claim that was not believed as {@code SKIPPED}.
     *
     * @param caller has an address, except that a fallback is also asked about a {@linkplain Target#withoutAddress user
     *     without one}. Its MAC address, access point and switch port are its own claims, so believe them only if its
     *     address is on the same premises. Believe its user only if {@linkplain Target.User#verified() verified}.
     * @return the caller's place; none if the caller is not here; several different places if the answer is ambiguous,
     *     in which case none of them is used
     * @throws Exception if the attempt failed; the message goes into the report, so keep locations out of it
     */
    List<Place> places(Target caller, Inquiry inquiry) throws Exception;
}
