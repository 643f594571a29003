/** Locates a caller with one query to the operator's own database. */
@NullMarked
package org.lisdiscovery.sql.internal;

import org.jspecify.annotations.NullMarked;
