/** This host's address as STUN servers see it (RFC 8489). */
@NullMarked
package org.lisdiscovery.address.stun.internal;

import org.jspecify.annotations.NullMarked;
