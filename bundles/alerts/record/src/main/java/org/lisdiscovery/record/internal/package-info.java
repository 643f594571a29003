/** Writes each emergency call and each alert's delivery to a file. */
@NullMarked
package org.lisdiscovery.record.internal;

import org.jspecify.annotations.NullMarked;
