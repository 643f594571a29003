/** The server's side of HELD (RFC 5985, RFC 6155) and of location URIs (RFC 6753). */
@NullMarked
package org.lisdiscovery.web.internal.held;

import org.jspecify.annotations.NullMarked;
