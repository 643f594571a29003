/** What a proxy does with a message (RFC 3261 §16). All of it runs on the event loop's thread, so nothing is locked. */
@NullMarked
package org.lisdiscovery.sip.proxy.internal.routing;

import org.jspecify.annotations.NullMarked;
