/** The addresses of this host's own interfaces. */
@NullMarked
package org.lisdiscovery.address.local.internal;

import org.jspecify.annotations.NullMarked;
