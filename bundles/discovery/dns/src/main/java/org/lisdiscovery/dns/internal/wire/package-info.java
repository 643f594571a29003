/** Queries over UDP and TCP. dnsjava's own client is not used: its threads and sockets are static and would outlive us. */
@NullMarked
package org.lisdiscovery.dns.internal.wire;

import org.jspecify.annotations.NullMarked;
