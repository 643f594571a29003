/** The LIS: HELD at {@code /lis}, answered from the location sources. */
@NullMarked
package org.lisdiscovery.server.internal;

import org.jspecify.annotations.NullMarked;
