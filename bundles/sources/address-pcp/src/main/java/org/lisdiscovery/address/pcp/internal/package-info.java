/** Learns the gateway's external address from a short-lived PCP mapping (RFC 6887 §11.6). */
@NullMarked
package org.lisdiscovery.address.pcp.internal;

import org.jspecify.annotations.NullMarked;
