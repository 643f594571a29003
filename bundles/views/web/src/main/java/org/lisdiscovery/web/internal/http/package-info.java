/** One asynchronous servlet, and who may use which of its routes. */
@NullMarked
package org.lisdiscovery.web.internal.http;

import org.jspecify.annotations.NullMarked;
