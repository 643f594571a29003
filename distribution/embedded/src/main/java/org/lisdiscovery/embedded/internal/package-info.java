/** Felix, its bundles and their configuration. Not for applications: it changes without notice. */
@NullMarked
package org.lisdiscovery.embedded.internal;

import org.jspecify.annotations.NullMarked;
