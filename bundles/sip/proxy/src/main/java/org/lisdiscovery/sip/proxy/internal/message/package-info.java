/** SIP messages as lines that stay as they came. jain-sip-ri parses the few values that a proxy routes by. Its message
 * classes are not used: they drop or rewrite headers that they do not like, and keep every header name for ever. */
@NullMarked
package org.lisdiscovery.sip.proxy.internal.message;

import org.jspecify.annotations.NullMarked;
