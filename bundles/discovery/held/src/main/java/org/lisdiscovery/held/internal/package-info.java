/** The HELD client, and the messages that it writes and reads. */
@NullMarked
package org.lisdiscovery.held.internal;

import org.jspecify.annotations.NullMarked;
