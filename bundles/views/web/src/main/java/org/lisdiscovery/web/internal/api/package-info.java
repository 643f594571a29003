/** What programs, load balancers and the page read. */
@NullMarked
package org.lisdiscovery.web.internal.api;

import org.jspecify.annotations.NullMarked;
