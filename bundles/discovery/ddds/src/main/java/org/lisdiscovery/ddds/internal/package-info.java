/** U-NAPTR: what a record means, and where a domain's records lead. */
@NullMarked
package org.lisdiscovery.ddds.internal;

import org.jspecify.annotations.NullMarked;
