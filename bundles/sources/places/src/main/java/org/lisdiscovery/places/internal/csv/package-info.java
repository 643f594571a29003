/** CSV files as people save them. */
@NullMarked
package org.lisdiscovery.places.internal.csv;

import org.jspecify.annotations.NullMarked;
