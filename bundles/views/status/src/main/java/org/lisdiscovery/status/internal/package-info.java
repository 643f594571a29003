/** Watches the calls and the working parts. */
@NullMarked
package org.lisdiscovery.status.internal;

import org.jspecify.annotations.NullMarked;
