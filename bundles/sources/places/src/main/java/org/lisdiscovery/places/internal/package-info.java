/** The location source, and the watch that reloads its file. */
@NullMarked
package org.lisdiscovery.places.internal;

import org.jspecify.annotations.NullMarked;
