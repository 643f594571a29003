/** The resolver: its configuration, its cache, and the meaning of answers. */
@NullMarked
package org.lisdiscovery.dns.internal;

import org.jspecify.annotations.NullMarked;
