/** One search: from the candidates, through the DNS, to the first LIS in order of precedence that answers. */
@NullMarked
package org.lisdiscovery.locator.internal.search;

import org.jspecify.annotations.NullMarked;
