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
     * @param caller always has an address. Its MAC address, access point and switch port are its own claims, so believe
     *     them only if its address is on the same premises.
     * @return the caller's place; none if the caller is not here; several different places if the answer is ambiguous,
     *     in which case none of them is used
     * @throws Exception if the attempt failed; the message goes into the report, so keep locations out of it
     */
    List<Place> places(Target caller, Inquiry inquiry) throws Exception;
}
