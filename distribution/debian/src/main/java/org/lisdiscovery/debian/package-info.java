/** Writes the generated files of the Debian package. Only the build runs it. */
@NullMarked
package org.lisdiscovery.debian;

import org.jspecify.annotations.NullMarked;
