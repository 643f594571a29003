/** Checks a network's records. */
@NullMarked
package org.lisdiscovery.zone.internal;

import org.jspecify.annotations.NullMarked;
