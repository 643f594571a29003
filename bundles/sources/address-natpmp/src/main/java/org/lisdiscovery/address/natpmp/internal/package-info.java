/** Asks the gateway for its external address with NAT-PMP (RFC 6886). */
@NullMarked
package org.lisdiscovery.address.natpmp.internal;

import org.jspecify.annotations.NullMarked;
