/**
 * For Java applications without OSGi: {@link org.lisdiscovery.embedded.LisSuite} runs the suite inside the
 * application's own process.
 */
@NullMarked
package org.lisdiscovery.embedded;

import org.jspecify.annotations.NullMarked;
