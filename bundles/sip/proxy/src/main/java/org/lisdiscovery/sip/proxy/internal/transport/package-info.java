/** UDP, TCP and TLS on one Netty event loop, which never blocks. */
@NullMarked
package org.lisdiscovery.sip.proxy.internal.transport;

import org.jspecify.annotations.NullMarked;
