/** Queries over UDP and TCP, on one Netty event loop. */
@NullMarked
package org.lisdiscovery.dns.internal.wire;

import org.jspecify.annotations.NullMarked;
