/** Translates between JAIN-SIP and the neutral form, through the javax.sip interfaces alone. */
@NullMarked
package org.lisdiscovery.sip.jain.internal;

import org.jspecify.annotations.NullMarked;
