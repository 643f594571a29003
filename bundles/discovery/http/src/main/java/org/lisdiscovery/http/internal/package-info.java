/** The client: its guard, its connections, TLS and credentials. */
@NullMarked
package org.lisdiscovery.http.internal;

import org.jspecify.annotations.NullMarked;
