/** The MBean. Clients see open types only, so they need none of these classes. */
@NullMarked
package org.lisdiscovery.monitoring.jmx.internal;

import org.jspecify.annotations.NullMarked;
