/** Tells webhooks and mailboxes of each emergency call. */
@NullMarked
package org.lisdiscovery.alerts.internal;

import org.jspecify.annotations.NullMarked;
