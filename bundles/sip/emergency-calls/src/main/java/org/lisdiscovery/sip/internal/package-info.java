/** Recognises emergency calls, finds out who is calling, and decides how the request carries the location. */
@NullMarked
package org.lisdiscovery.sip.internal;

import org.jspecify.annotations.NullMarked;
