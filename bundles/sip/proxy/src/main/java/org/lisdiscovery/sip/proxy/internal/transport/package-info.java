/** UDP, TCP and TLS on one thread that never blocks. jain-sip-ri's own transports are not used: their queues have no
 * bound, and they check no TLS host name. */
@NullMarked
package org.lisdiscovery.sip.proxy.internal.transport;

import org.jspecify.annotations.NullMarked;
