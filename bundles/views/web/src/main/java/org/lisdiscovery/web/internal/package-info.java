/** The component, its configuration, its listener and the table of its routes. */
@NullMarked
package org.lisdiscovery.web.internal;

import org.jspecify.annotations.NullMarked;
