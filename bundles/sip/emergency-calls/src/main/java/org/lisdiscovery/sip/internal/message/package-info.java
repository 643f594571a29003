/** The syntax of SIP headers and MIME bodies. Pure functions, which keep what they do not change byte for byte. */
@NullMarked
package org.lisdiscovery.sip.internal.message;

import org.jspecify.annotations.NullMarked;
