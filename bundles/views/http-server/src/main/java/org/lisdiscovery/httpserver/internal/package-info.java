/** What Felix HTTP must be told before it starts. */
@NullMarked
package org.lisdiscovery.httpserver.internal;

import org.jspecify.annotations.NullMarked;
