/** Learns the access network's domain from DHCP servers, or from the leases of this host's DHCP client (RFC 5986 §3). */
@NullMarked
package org.lisdiscovery.domain.dhcp.internal;

import org.jspecify.annotations.NullMarked;
