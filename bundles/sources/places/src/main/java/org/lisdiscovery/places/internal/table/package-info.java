/** The rows of a places file, in a compact form that finds any of them in constant time. */
@NullMarked
package org.lisdiscovery.places.internal.table;

import org.jspecify.annotations.NullMarked;
