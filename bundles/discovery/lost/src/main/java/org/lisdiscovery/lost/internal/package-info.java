/** Finds the answering point for a location: LoST (RFC 5222, RFC 5223), the LIS's offer (RFC 7840), or a default. */
@NullMarked
package org.lisdiscovery.lost.internal;

import org.jspecify.annotations.NullMarked;
