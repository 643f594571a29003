/** Reads the default routes of Linux, macOS and Windows. */
@NullMarked
package org.lisdiscovery.gateway.internal;

import org.jspecify.annotations.NullMarked;
