/** The locations that the operator configured for calls that could not be located (RFC 6881 SP-22, SP-23). */
@NullMarked
package org.lisdiscovery.sip.internal.defaults;

import org.jspecify.annotations.NullMarked;
