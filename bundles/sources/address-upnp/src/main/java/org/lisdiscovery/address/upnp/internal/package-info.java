/** Asks a UPnP Internet Gateway Device for its external address. It never makes a mapping. */
@NullMarked
package org.lisdiscovery.address.upnp.internal;

import org.jspecify.annotations.NullMarked;
