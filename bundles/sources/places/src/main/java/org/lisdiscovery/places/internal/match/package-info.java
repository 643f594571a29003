/** The values that say who is at a place: networks, hardware addresses and users. */
@NullMarked
package org.lisdiscovery.places.internal.match;

import org.jspecify.annotations.NullMarked;
