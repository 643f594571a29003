/** Runs the plugins, trusting none of them, and puts what they find in order. */
@NullMarked
package org.lisdiscovery.locator.internal.source;

import org.jspecify.annotations.NullMarked;
