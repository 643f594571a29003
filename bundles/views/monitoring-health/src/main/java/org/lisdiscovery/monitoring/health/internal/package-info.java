/** The Felix health check. */
@NullMarked
package org.lisdiscovery.monitoring.health.internal;

import org.jspecify.annotations.NullMarked;
