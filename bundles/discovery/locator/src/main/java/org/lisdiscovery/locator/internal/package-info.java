/** The locator service: its configuration, the lookups of callers and of this host, and their deadlines. */
@NullMarked
package org.lisdiscovery.locator.internal;

import org.jspecify.annotations.NullMarked;
