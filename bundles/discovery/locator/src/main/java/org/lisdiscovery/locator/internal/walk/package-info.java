/** One lookup: from leads, through the DNS, to the first LIS in order of precedence that answers. */
@NullMarked
package org.lisdiscovery.locator.internal.walk;

import org.jspecify.annotations.NullMarked;
