/** Writes the third-party notices and the CycloneDX list of an archive. Only the build runs it. */
@NullMarked
package org.lisdiscovery.notices;

import org.jspecify.annotations.NullMarked;
